package dev.saddleback.internal.programs;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Method;
import dev.saddleback.Settings;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Inequality;
import dev.saddleback.internal.model.TwoStage;
import java.util.Optional;

/** The method that will run, and why, in a sentence. */
record Choice(Method method, String reason) {
    /** Beyond this, Algorithm 2's dense steps cost more than the interior method's sparse ones. */
    private static final int MOST_DENSE = 200;
    /** The same for the first stage, whose Hessian the paper's methods keep dense. */
    private static final int MOST_FIRST_STAGE = 2000;

    /** @throws InvalidInputException if the method that the settings ask for cannot run */
    static Choice of(TwoStage problem, FirstStage first, Settings settings, Assumptions assumptions) {
        Method asked = asked(settings);
        Optional<String> failure = assumptions.failure();
        boolean ownOperator = !problem.javaTerms().operators().isEmpty();
        if (problem.first().size() > MOST_FIRST_STAGE && failure.isEmpty()) {
            failure = Optional.of("the first stage has more than the limit of " + MOST_FIRST_STAGE
                    + " variables for the paper's methods");
        }
        if (failure.isPresent() && (asked == Method.IPPGDA || asked == Method.ACCELERATED)) {
            throw new InvalidInputException("The method " + asked.label() + " cannot run, because " + failure.get()
                    + ". Use --method interior, or auto without step sizes.");
        }
        if (ownOperator && (failure.isPresent() || asked == Method.INTERIOR)) {
            throw new InvalidInputException("The interior method "
                    + failure.map(why -> "is needed, because " + why + ". It ").orElse("")
                    + "cannot use a ProximalOperator of your own. State f and g through Proximals.");
        }
        if (asked != Method.AUTO) {
            return new Choice(
                    asked, settings.method() == asked ? "It was asked for." : "Step sizes or constants were given.");
        }
        if (failure.isPresent()) {
            return new Choice(Method.INTERIOR, "It is needed because " + failure.get() + ".");
        }
        if (!ownOperator
                && problem.scenarios() == 0
                && problem.javaTerms().balls().isEmpty()
                && first.isConvex()) {
            return new Choice(Method.INTERIOR, "The problem is convex-concave and has no second stage.");
        }
        boolean smooth = !problem.second().objective().atoms().stream().allMatch(Atom::isSquare);
        if (!ownOperator
                && Inequality.of(problem.second()).size()
                                + (smooth ? problem.second().size() : 0)
                        > MOST_DENSE) {
            return new Choice(
                    Method.INTERIOR,
                    "The paper's assumptions hold, but the second stage is large, and sparse factors are faster.");
        }
        return new Choice(Method.ACCELERATED, "The paper's assumptions hold.");
    }

    private static Method asked(Settings settings) {
        boolean steps = settings.stepX().isPresent() || settings.stepY().isPresent();
        if (steps && settings.constants().isPresent()) {
            throw new InvalidInputException(
                    "Both step sizes and the constants of Lemma 5.4 were given, and those set the step sizes too. Give one or the other.");
        }
        if (!steps && settings.constants().isEmpty()) {
            return settings.method();
        }
        if (settings.method() == Method.ACCELERATED || settings.method() == Method.INTERIOR) {
            String option = !steps ? "--constants" : settings.stepX().isPresent() ? "--step-x" : "--step-y";
            throw new InvalidInputException(option + " applies only to ippgda, and the method is "
                    + settings.method().label() + ". Leave it out, or use --method ippgda.");
        }
        return Method.IPPGDA;
    }
}
