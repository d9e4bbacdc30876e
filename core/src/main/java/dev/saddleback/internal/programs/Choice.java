package dev.saddleback.internal.programs;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Method;
import dev.saddleback.Settings;
import dev.saddleback.internal.methods.Brief;
import dev.saddleback.internal.methods.SolutionMethod;
import dev.saddleback.internal.methods.interior.InteriorMethod;
import dev.saddleback.internal.methods.paper.PaperMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The method that will run, and why, in a sentence. */
record Choice(SolutionMethod chosen, String reason) {
    /** In the order in which {@code auto} prefers them. */
    private static final List<SolutionMethod> METHODS =
            List.of(new PaperMethod(Method.ACCELERATED), new InteriorMethod(), new PaperMethod(Method.IPPGDA));

    Method method() {
        return chosen.name();
    }

    /** @throws InvalidInputException if the method that the settings ask for cannot run, or none can */
    static Choice of(Brief brief) {
        Method asked = asked(brief.settings());
        if (asked == Method.AUTO) {
            return automatic(brief);
        }
        SolutionMethod method =
                METHODS.stream().filter(one -> one.name() == asked).findFirst().orElseThrow();
        Optional<String> objection = method.objection(brief);
        if (objection.isPresent()) {
            throw new InvalidInputException("The method " + asked.label() + " cannot run, because " + objection.get()
                    + ". Use Settings.withMethod(Method." + automatic(brief).method()
                    + "), or auto without step sizes.");
        }
        return new Choice(
                method,
                brief.settings().method() == asked ? "It was asked for." : "Step sizes or constants were given.");
    }

    /** Under {@code auto}, the interior method takes over from an accelerated one that cannot finish. */
    Optional<Choice> fallback(Brief brief) {
        SolutionMethod next = new InteriorMethod();
        return brief.settings().method() == Method.AUTO
                        && method() == Method.ACCELERATED
                        && next.objection(brief).isEmpty()
                ? Optional.of(new Choice(next, "The accelerated method could not finish."))
                : Optional.empty();
    }

    /** The first method that has neither an objection nor a drawback, or else the first that can run at all. */
    private static Choice automatic(Brief brief) {
        String reason = "The paper's assumptions hold.";
        Choice able = null;
        List<String> objections = new ArrayList<>();
        for (SolutionMethod method : METHODS) {
            Optional<String> objection = method.objection(brief);
            if (objection.isPresent()) {
                objections.add(method.name().label() + " cannot, because " + objection.get());
                reason = "It is needed because " + objection.get() + ".";
                continue;
            }
            Optional<String> drawback = method.drawback(brief);
            if (drawback.isEmpty()) {
                return new Choice(method, reason);
            }
            able = able == null ? new Choice(method, reason) : able;
            reason = drawback.get();
        }
        if (able == null) {
            throw new InvalidInputException("No method can take the problem: " + String.join("; ", objections) + ".");
        }
        return able;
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
        if (settings.method() != Method.AUTO && settings.method() != Method.IPPGDA) {
            String option = !steps
                    ? "Settings.withConstants"
                    : settings.stepX().isPresent() ? "Settings.withStepX" : "Settings.withStepY";
            throw new InvalidInputException(option + " applies only to ippgda, and the method is "
                    + settings.method().label() + ". Leave it out, or use Settings.withMethod(Method.IPPGDA).");
        }
        return Method.IPPGDA;
    }
}
