package dev.saddleback.internal.programs;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Method;
import dev.saddleback.Settings;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.first.Matrices;
import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Inequality;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.TwoStage;
import java.util.Optional;

/** The method that will run, and why, in a sentence. */
record Choice(Method method, String reason) {
    /** Beyond this, Algorithm 2's dense steps cost more than the interior method's sparse ones. */
    private static final int MOST_DENSE = 200;

    /** @throws InvalidInputException if the method that the settings ask for cannot run */
    static Choice of(TwoStage problem, FirstStage first, Settings settings, Assumptions assumptions) {
        Method asked = asked(settings);
        Optional<String> failure = assumptions.failure();
        boolean ownOperator = !problem.javaTerms().operators().isEmpty();
        if (problem.first().size() > Matrices.MOST_VARIABLES && failure.isEmpty()) {
            failure = Optional.of("the first stage has more than the limit of " + Matrices.MOST_VARIABLES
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
        if (!ownOperator && isLarge(problem.second())) {
            return new Choice(Method.INTERIOR, "The second stage is large, and sparse factors are faster.");
        }
        return new Choice(Method.ACCELERATED, "The paper's assumptions hold.");
    }

    /** Whether Algorithm 2 would have a large dense block: of rows, of a smooth stage, or of an expanded square. */
    static boolean isLarge(Stage second) {
        int dense = 0;
        for (Atom atom : second.objective().atoms()) {
            dense = Math.max(dense, atom.isSquare() ? atom.argument().size() : second.size());
        }
        return dense + Inequality.of(second).size() > MOST_DENSE;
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
