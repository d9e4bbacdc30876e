package dev.saddleback.internal.programs;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Method;
import dev.saddleback.Risk;
import dev.saddleback.Settings;
import dev.saddleback.internal.methods.Brief;
import dev.saddleback.internal.methods.SolutionMethod;
import dev.saddleback.internal.methods.cuts.CutsMethod;
import dev.saddleback.internal.methods.interior.InteriorMethod;
import dev.saddleback.internal.methods.paper.PaperMethod;
import dev.saddleback.internal.methods.smooth.SmoothRiskMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The method that will run, and why, in a sentence. */
record MethodChoice(SolutionMethod chosen, String reason) {
    /** In the order in which {@code auto} prefers them. */
    private static List<SolutionMethod> methods(Brief brief) {
        SolutionMethod interior = brief.problem().risk().isMean() ? new InteriorMethod() : new SmoothRiskMethod();
        return List.of(new PaperMethod(Method.ACCELERATED), interior, new PaperMethod(Method.IPPGDA), new CutsMethod());
    }

    Method method() {
        return chosen.name();
    }

    /** @throws InvalidInputException if the method that the settings ask for cannot run, or none can */
    static MethodChoice of(Brief brief) {
        Method asked = asked(brief.settings());
        if (asked == Method.AUTO) {
            return automatic(brief);
        }
        SolutionMethod method = methods(brief).stream()
                .filter(one -> one.name() == asked)
                .findFirst()
                .orElseThrow();
        Optional<String> objection = objection(method, brief);
        if (objection.isPresent()) {
            throw new InvalidInputException("The method " + asked.label() + " cannot run, because " + objection.get()
                    + ". Use Settings.withMethod(Method." + automatic(brief).method()
                    + "), or auto without step sizes.");
        }
        return new MethodChoice(
                method,
                brief.settings().method() == asked ? "It was asked for." : "Step sizes or constants were given.");
    }

    /** Under {@code auto}, the interior method takes over from an accelerated one that cannot finish, and cuts from it under a risk. */
    Optional<MethodChoice> fallback(Brief brief) {
        boolean neutral = brief.problem().risk().isMean();
        SolutionMethod next = neutral ? new InteriorMethod() : new CutsMethod();
        return brief.settings().method() == Method.AUTO
                        && method() == (neutral ? Method.ACCELERATED : Method.INTERIOR)
                        && next.objection(brief).isEmpty()
                ? Optional.of(new MethodChoice(next, "The " + method().label() + " method could not finish."))
                : Optional.empty();
    }

    /** The first method that has neither an objection nor a drawback, or else the first that can run at all. */
    private static MethodChoice automatic(Brief brief) {
        String reason = "The paper's assumptions hold.";
        MethodChoice able = null;
        List<String> objections = new ArrayList<>();
        for (SolutionMethod method : methods(brief)) {
            Optional<String> objection = objection(method, brief);
            if (objection.isPresent()) {
                objections.add(method.name().label() + " cannot, because " + objection.get());
                // Under a risk, the interior method's objection tells more than that of the paper's methods.
                boolean told = !brief.problem().risk().isMean() && method.name() == Method.IPPGDA;
                reason = told ? reason : "It is needed because " + objection.get() + ".";
                continue;
            }
            Optional<String> drawback = method.drawback(brief);
            if (drawback.isEmpty()) {
                return new MethodChoice(method, reason);
            }
            able = able == null ? new MethodChoice(method, reason) : able;
            reason = drawback.get();
        }
        if (able == null) {
            throw new InvalidInputException("No method can take the problem: " + String.join("; ", objections) + ".");
        }
        return able;
    }

    private static Optional<String> objection(SolutionMethod method, Brief brief) {
        Risk risk = brief.problem().risk();
        return risk.isMean() || method.takesRisk()
                ? method.objection(brief)
                : Optional.of("the problem has the risk " + risk);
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
