package org.opchar.reports.findings;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.core.text.Term;
import org.opchar.reports.format.Rounding;
import org.opchar.reports.stored.StoredRun;
import org.opchar.reports.stored.StoredSize;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.runner.search.Size;
import org.opchar.scenarios.plan.Variants;

/** The answer of {@code size}. A trial has one size, so each method is judged by its least favourable setting. */
public final class SizeHeadline {
    private final StoredRun run;
    private final String parameter;

    /** By the variant's name, the cheapest first. Only those with an answer in every setting. */
    private final Map<String, StoredSize> needs = new LinkedHashMap<>();

    /** By the variant's name, where its type I error is highest. */
    private final Map<String, StoredSize> worst = new LinkedHashMap<>();

    private final List<String> unanswered = new ArrayList<>();
    private final List<String> exceeding = new ArrayList<>();
    private boolean several;

    public SizeHeadline(StoredRun run, String parameter, Map<Variants.Variant, List<StoredSize>> sizes) {
        this.run = run;
        this.parameter = parameter;
        boolean hasOwnCeiling =
                !run.manifest().request().setting(Term.MAX_TYPE1).isEmpty();
        Map<String, StoredSize> found = new LinkedHashMap<>();
        sizes.forEach((variant, all) -> {
            String name = run.shown(variant.label()) + variant.suffix();
            List<StoredSize> own = all.stream()
                    .filter(size -> size.hasBenefit() && size.status() != Size.Status.UNAFFECTED)
                    .toList();
            several |= own.size() > 1;
            if (own.isEmpty() || !own.stream().allMatch(size -> size.status().hasAnswer())) {
                unanswered.add(name);
                return;
            }
            found.put(name, Collections.max(own, Comparator.comparingDouble(SizeHeadline::cost)));
            own.stream()
                    .filter(StoredSize::hasTrueNull)
                    .max(Comparator.comparingDouble(size -> size.trial().type1().value()))
                    .ifPresent(size -> worst.put(name, size));
            // As in Standing, a star that chance could give among so many settings is no excess.
            if (!hasOwnCeiling
                    && own.stream()
                            .anyMatch(size -> size.hasTrueNull()
                                    && size.trial().type1().chanceIfRateWere(size.alpha()) * own.size()
                                            <= MonteCarloEstimate.FALSE_MARK)) {
                exceeding.add(name);
            }
        });
        found.entrySet().stream()
                .sorted(Comparator.comparingDouble(each -> cost(each.getValue())))
                .forEach(each -> needs.put(each.getKey(), each.getValue()));
    }

    public Map<String, StoredSize> needs() {
        return Collections.unmodifiableMap(needs);
    }

    public Map<String, StoredSize> worst() {
        return Collections.unmodifiableMap(worst);
    }

    /** The name of the cheapest that keeps its level. */
    public Optional<String> choice() {
        return eligible().stream().findFirst();
    }

    public Headline get() {
        List<String> cautions = new ArrayList<>(Headline.cautions(run.manifest().warnings()));
        if (!unanswered.isEmpty()) {
            cautions.add(Headline.names(unanswered, "is", "are")
                    + " ruled out, or without an answer in some setting; the results say why.");
        }
        String excess = exceeding.isEmpty()
                ? ""
                : Headline.names(exceeding, "exceeds", "exceed") + " alpha, and so "
                        + (exceeding.size() == 1 ? "is" : "are") + " not ranked.";
        String aim = "a power of " + Numbers.format(run.targetPower()) + (several ? " in every setting" : "");
        if (choice().isEmpty()) {
            return new Headline(
                    List.of(
                            "No value of " + parameter + " was found that gives " + aim
                                    + " and keeps the type I error.",
                            excess.isEmpty() ? "The table of sizes says why." : excess),
                    List.of(),
                    cautions);
        }
        String best = choice().get();
        StoredSize size = need(best);
        List<String> sentences = new ArrayList<>(List.of(
                "For " + aim + ", " + best + " needs " + parameter + " = " + Numbers.format(size.size())
                        + (size.status() == Size.Status.AT_LIMIT ? ", the end of the range searched" : "")
                        + (Double.isNaN(size.trial().patients()) || size.trial().patients() == size.size()
                                ? ""
                                : ", a trial of "
                                        + Names.count((long) size.trial().patients(), "patient"))
                        + ".",
                comparison(best)));
        Optional.of(excess).filter(text -> !text.isEmpty()).ifPresent(sentences::add);
        List<Headline.Key> numbers =
                new ArrayList<>(List.of(new Headline.Key(Numbers.format(size.size()), parameter + " for " + best)));
        plain(best)
                .filter(plain -> !isTied(size, need(plain)))
                .ifPresent(plain -> numbers.add(
                        new Headline.Key(Numbers.format(need(plain).size()), parameter + " without borrowing")));
        numbers.add(new Headline.Key(Rounding.value(size.trial().power()), "its power there"));
        MonteCarloEstimate type1 = several
                ? size.across(run, parameter).worstLevel(size.method())
                : size.trial().type1();
        if (size.hasTrueNull() && !Double.isNaN(type1.value())) {
            numbers.add(new Headline.Key(
                    Rounding.value(type1), several ? "its worst type I error there" : "its type I error there"));
            if (type1.exceeds(size.alpha())) {
                cautions.add("At that size, the type I error of " + best + " reaches " + Rounding.value(type1)
                        + ", which is above alpha.");
            }
        }
        return new Headline(sentences, numbers, cautions);
    }

    private String comparison(String best) {
        List<String> tied = eligible().stream()
                .filter(name -> !name.equals(best) && isTied(need(best), need(name)))
                .toList();
        String rivals = tied.isEmpty()
                ? ""
                : Headline.names(tied, "needs", "need") + " the same"
                        + (run.isExact() ? "" : ", within Monte Carlo error");
        String saving = plain(best)
                .filter(plain -> !tied.contains(plain))
                .map(plain -> plain + ", which borrows nothing, needs "
                        + Numbers.format(need(plain).size()))
                .orElse("");
        String text = Stream.of(rivals, saving).filter(part -> !part.isEmpty()).collect(Collectors.joining("; "));
        return !text.isEmpty()
                ? text + "."
                : eligible().stream()
                        .skip(1)
                        .findFirst()
                        .map(next -> "The next, " + next + ", needs "
                                + Numbers.format(need(next).size()) + ".")
                        .orElse("Its power there is "
                                + Rounding.value(need(best).trial().power()) + ".");
    }

    /** The cheapest row of the same design that borrows nothing, if this one borrows. */
    private Optional<String> plain(String name) {
        Predicate<String> borrows = each -> run.methods().stream()
                .anyMatch(method -> method.label().equals(need(each).method()) && method.borrows());
        return eligible().stream()
                .filter(other -> borrows.test(name)
                        && !borrows.test(other)
                        && run.row(need(other).method())
                                .design()
                                .equals(run.row(need(name).method()).design()))
                .findFirst();
    }

    private List<String> eligible() {
        return needs.keySet().stream()
                .filter(name -> !exceeding.contains(name)
                        && run.methods().stream()
                                .noneMatch(method -> method.invalid()
                                        && method.label().equals(need(name).method())))
                .toList();
    }

    private StoredSize need(String name) {
        return requireNonNull(needs.get(name));
    }

    /** Whether their 95% Monte Carlo intervals meet. An open end meets everything beyond it. */
    private boolean isTied(StoredSize one, StoredSize other) {
        return cost(one) == cost(other)
                || (!run.isExact()
                        && !(one.spread().upper() < other.spread().lower())
                        && !(other.spread().upper() < one.spread().lower()));
    }

    private static double cost(StoredSize size) {
        return !Double.isNaN(size.trial().patients())
                ? size.trial().patients()
                : size.spread().descends() ? -size.size() : size.size();
    }
}
