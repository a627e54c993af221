package org.opchar.core.builtin.bayes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Options;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Numbers;

/** A prior as a protocol writes it: {@code beta(1, 1)}, {@code normal(-50, 88)} with an SD, or {@code 0.8*beta(4, 16) + 0.2*beta(1, 1)}. */
public record PriorSpec(String text) {
    private static final String NUMBER = "\\s*([-+]?[\\d.]+(?:[eE][-+]?\\d+)?)\\s*";
    private static final Pattern TERM = Pattern.compile("\\G(?:^|(?<=\\))\\s*\\+)(?:" + NUMBER
            + "\\*?)?\\s*(?i:(beta|normal))\\s*\\(" + NUMBER + "," + NUMBER + "\\)");

    /** Published weights are rounded. */
    private static final double SLACK = 0.011;

    private static final double LARGEST_SHAPE = 1e7;

    public PriorSpec {
        text = text.strip();
        List<Mixture.Term> terms = terms(text);
        double total = terms.stream().mapToDouble(Mixture.Term::weight).sum();
        if (!(Math.abs(total - 1) <= SLACK)) {
            throw new InputException(
                    "the weights of a prior must add up to 1, but these give " + Numbers.significant(total, 4));
        }
        if (terms.stream().map(term -> term.part().getClass()).distinct().count() > 1) {
            throw new InputException("a prior cannot mix beta and normal parts");
        }
        if (terms.size() > 1 && !terms.stream().allMatch(term -> term.part().isProper())) {
            throw new InputException("the parts of a mixture need shapes above 0");
        }
    }

    private static List<Mixture.Term> terms(String text) {
        List<Mixture.Term> terms = new ArrayList<>();
        int end = 0;
        for (Matcher term = TERM.matcher(text); term.find(); end = term.end()) {
            double weight = term.group(1) == null ? 1 : number(term.group(1));
            Options.require(weight >= 0, "a weight", "0 or more", weight);
            terms.add(new Mixture.Term(part(term.group(2), number(term.group(3)), number(term.group(4))), weight, 0));
        }
        if (terms.isEmpty() || end < text.length()) {
            throw new InputException(
                    "cannot read the prior from "
                            + Excerpt.quoted(text.substring(end).strip())
                            + "; write it in numbers, as in \"normal(-50, 88)\" or \"0.8*beta(4, 16) + 0.2*beta(1, 1)\", in quotes");
        }
        return terms;
    }

    private static MixtureComponent part(String family, double first, double second) {
        if (family.equalsIgnoreCase("normal")) {
            Options.require(Math.abs(first) <= 1e50, "a normal's mean", "at most 1e50 in size", first);
            Options.require(second >= 1e-50 && second <= 1e50, "a normal's SD", "from 1e-50 to 1e50", second);
            return new NormalComponent(first, second * second);
        }
        for (double shape : new double[] {first, second}) {
            Options.require(
                    shape == 0 || (shape >= 1e-9 && shape <= LARGEST_SHAPE),
                    "a beta's shape",
                    "0, or from 1e-9 to 1e7",
                    shape);
        }
        return BetaComponent.of(first, second);
    }

    private static double number(String text) {
        return Numbers.parse(text).orElseThrow(() -> new InputException(Excerpt.quoted(text) + " is not a number"));
    }

    Mixture mixture() {
        return Mixture.of(terms(text));
    }

    /**
     * Whether every normal part is out of step with outcomes of this mean and SD: its centre more than 4 SDs of one patient's
     * prediction away, or its own SD below a hundredth of theirs, which is worth 10,000 patients.
     */
    boolean rulesOut(double mean, double sd) {
        return mixture().terms().stream()
                .allMatch(term -> term.part() instanceof NormalComponent part
                        && (Math.abs(part.mean() - mean) > 4 * Math.sqrt(part.variance() + sd * sd)
                                || Math.sqrt(part.variance()) < sd / 100));
    }

    /** Why it cannot be the option of this name for such an outcome, if it cannot. */
    Optional<String> refusal(String name, OutcomeKind kind) {
        boolean binary = kind == OutcomeKind.BINARY;
        return mixture().terms().get(0).part() instanceof BetaComponent == binary
                ? Optional.empty()
                : Optional.of("needs a " + (binary ? "beta" : "normal") + " distribution as its " + name
                        + ", as the outcome is " + kind.words());
    }

    @Override
    public String toString() {
        return text;
    }
}
