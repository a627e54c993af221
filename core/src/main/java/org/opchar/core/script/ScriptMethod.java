package org.opchar.core.script;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.analysis.NamedOptions;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.Layout;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Details;
import org.opchar.core.method.Direction;
import org.opchar.core.method.Estimand;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Method;
import org.opchar.core.method.Question;
import org.opchar.core.method.SurvivalTarget;
import org.opchar.core.method.Traits;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;

/**
 * A method that a script declares. Its traits and quantities follow from what its function returns. Unless the script lists that,
 * the method is unsettled: it must be {@link #tryOn tried on} some data, and then replaced by the one that {@link #settled} gives.
 */
public final class ScriptMethod implements Method<NamedOptions> {
    private final Declaration declaration;
    private final ScriptFunction function;
    private final Optional<Returns> returns;

    /** Kept with the data set, so that trying a slow method on a real trial does not double its time. */
    private record Call(ScriptFunction function, NamedOptions options, Question question, int seed)
            implements Dataset.Derivation<Reply> {
        @Override
        public Reply from(Dataset data) {
            return function.call(data, options, question, seed);
        }
    }

    public ScriptMethod(Declaration declaration, ScriptFunction function, Optional<Returns> returns) {
        this.declaration = declaration;
        this.function = function;
        this.returns = returns;
    }

    public Declaration declaration() {
        return declaration;
    }

    /** Empty while it is unsettled. */
    public Optional<Returns> returns() {
        return returns;
    }

    public static boolean isUnsettled(Method<?> method) {
        return method instanceof ScriptMethod script && script.returns.isEmpty();
    }

    /** The reply that a fit of this choice of it would rest on, given the replicate's stream. */
    public Reply tryOn(MethodChoice<?> choice, Dataset data, RandomStream random) {
        return reply(data, (NamedOptions) choice.values(), choice.question(), random.split(streamName()));
    }

    /** The method that returns what these replies hold, unless its script has said what it returns. */
    public ScriptMethod settled(Collection<Reply> replies) {
        List<Reply> answers =
                replies.stream().filter(reply -> reply.error().isEmpty()).toList();
        return returning(returns.orElseGet(
                () -> answers.isEmpty() ? Returns.USUAL : InputException.at(place(), () -> Returns.of(answers))));
    }

    public ScriptMethod returning(Returns names) {
        return new ScriptMethod(declaration, function, Optional.of(names));
    }

    /** The fit that a reply makes. */
    public Fit interpret(Reply reply, Question question, OutcomeKind kind) {
        return returns.orElseThrow().fit(reply, onItsScale(question, kind));
    }

    /** A warning, if the reply's p-value seems to be of another test than was asked. */
    public Optional<String> doubt(Reply reply, Question question, OutcomeKind kind) {
        return declaration.estimand(kind) != ScriptEstimand.OTHER
                        && OtherQuestion.isAnswered(reply.values(), onItsScale(question, kind))
                ? Optional.of(OtherQuestion.WARNING)
                : Optional.empty();
    }

    private Question onItsScale(Question question, OutcomeKind kind) {
        boolean fallsWithBenefit = declaration.estimand(kind).estimand == Estimand.LOG_HAZARD_RATIO;
        return fallsWithBenefit ? question.withDirection(question.direction().opposite()) : question;
    }

    /** For messages. */
    public String place() {
        return declaration.script().name() + ": " + id();
    }

    /** All that decides its results, beside its arguments. */
    public String fingerprint() {
        return declaration.fingerprint() + " " + id() + " " + shape().names();
    }

    @Override
    public String id() {
        return declaration.id();
    }

    @Override
    public String summary() {
        return declaration.description().isBlank() ? "a method of your own" : declaration.description();
    }

    @Override
    public Traits traits() {
        Map<OutcomeKind, Estimand> estimands = new EnumMap<>(OutcomeKind.class);
        declaration.outcomes().forEach(kind -> estimands.put(kind, declaration.estimand(kind).estimand));
        Set<Traits.Trait> traits = new HashSet<>(shape().traits(returns.isEmpty()
                || declaration.outcomes().stream()
                        .anyMatch(kind -> declaration.estimand(kind).takesMargin())));
        traits.addAll(declaration.borrows() ? Set.of(Traits.Trait.BORROWS) : Set.of());
        return new Traits(estimands, traits);
    }

    @Override
    public NamedOptions defaults() {
        return declaration.options();
    }

    @Override
    public List<String> quantities(NamedOptions options) {
        return shape().own();
    }

    @Override
    public Optional<SurvivalTarget> target(NamedOptions options) {
        return declaration.estimand(OutcomeKind.TIME_TO_EVENT).target(options);
    }

    @Override
    public Optional<String> refusal(NamedOptions options, Question question, Layout layout) {
        ScriptEstimand estimand = declaration.estimand(layout.kind());
        if (estimand.hasHorizon() && !(options.number(ScriptEstimand.HORIZON) > 0)) {
            return Optional.of("needs a " + ScriptEstimand.HORIZON + " above 0");
        }
        boolean byWald = returns.filter(Returns::testsByWald).isPresent();
        return question.margin() > 0
                        && !estimand.takesMargin()
                        && (byWald || layout.kind().hasEvents())
                ? Optional.of(
                        "cannot test against a margin, which is not on the scale of its estimand, " + estimand.key())
                : Optional.empty();
    }

    @Override
    public List<String> notes(NamedOptions options, Question question, Layout layout) {
        return assumesEstimand(layout) && !layout.kind().hasEvents()
                ? List.of("its estimate is taken for a "
                        + declaration.estimand(layout.kind()).key().replace('_', ' ')
                        + "; its argument 'estimand' confirms or corrects that")
                : List.of();
    }

    @Override
    public List<String> warnings(NamedOptions options, Question question, Layout layout) {
        List<String> warnings = new ArrayList<>();
        if (assumesEstimand(layout) && layout.kind().hasEvents()) {
            warnings.add("it does not say what it estimates, so it has no bias or coverage"
                    + (shape().testsByWald()
                            ? ", and its test takes a larger estimate for longer times, which is wrong for a hazard ratio"
                            : "")
                    + "; give it an 'estimand'");
        }
        List<String> ignored = new ArrayList<>();
        if (shape().has(Returns.P_VALUE)) {
            ignored.addAll(question.sides() == 2 ? List.of("sides") : List.of());
            ignored.addAll(
                    question.direction() == Direction.LESS && question.sides() == 1 ? List.of("direction") : List.of());
            ignored.addAll(question.margin() > 0 ? List.of("margin") : List.of());
        }
        if (shape().has(Returns.LOWER) && question.confidence() != Question.DEFAULT.confidence()) {
            ignored.add("confidence");
        }
        ignored.retainAll(declaration.unread());
        if (!ignored.isEmpty()) {
            warnings.add("its code never reads " + Names.list(ignored)
                    + " from its options, so its own p-value or limits may"
                    + " answer another question than is asked here; read them, or return only estimate and se");
        }
        return warnings;
    }

    private boolean assumesEstimand(Layout layout) {
        return returns.isPresent() && shape().has(Returns.ESTIMATE) && !declaration.statesEstimand(layout.kind());
    }

    @Override
    public Fitter prepare(NamedOptions options, Question question) {
        return new Fitter() {
            @Override
            public Fit fit(Dataset data, RandomStream random) {
                return interpret(reply(data, options, question, random), question, data.outcomeKind());
            }

            @Override
            public Details details(Dataset data, RandomStream random) {
                return new Details(Map.of(), cautionsOn(data, question, reply(data, options, question, random)));
            }
        };
    }

    private List<String> cautionsOn(Dataset data, Question question, Reply reply) {
        List<String> warnings = new ArrayList<>(reply.warnings());
        doubt(reply, question, data.outcomeKind()).ifPresent(warnings::add);
        int incomplete = data.incomplete();
        if (incomplete > 0) {
            warnings.add("it was given " + Names.count(incomplete, "patient")
                    + " with a missing covariate, whom a model may leave out in silence");
        }
        if (reply.drewRandomNumbers()) {
            warnings.add("it drew random numbers; see whether another seed changes its conclusion");
        }
        return warnings;
    }

    private Reply reply(Dataset data, NamedOptions options, Question question, RandomStream own) {
        return data.derive(new Call(function, options, question, own.generator().nextInt() >>> 1));
    }

    private Returns shape() {
        return returns.orElse(Returns.USUAL);
    }
}
