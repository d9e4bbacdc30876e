package dev.saddleback.formats.internal;

import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Op;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.scenarios.ScenarioValues;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Something that must hold in every scenario.
 *
 * @param holds 0 where it does not
 * @param subject what the value is, such as {@code demand[3]}
 * @param demand the rest of the message, after "but"
 */
public record Requirement(Formula holds, String subject, Formula value, String demand, Place place) {
    /** How many scenarios that are not rows of a table are tested ahead. A later one that fails ends the job. */
    private static final int TESTED_AHEAD = 100_000;

    /** Refuses the first scenario that breaks a requirement, by name. */
    static void test(List<Requirement> requirements, Scenarios scenarios) {
        if (requirements.isEmpty()) {
            return;
        }
        List<Formula> formulas = new ArrayList<>();
        for (Requirement requirement : requirements) {
            Collections.addAll(formulas, requirement.holds, requirement.value);
        }
        int count =
                scenarios instanceof Scenarios.Table ? scenarios.count() : Math.min(scenarios.count(), TESTED_AHEAD);
        ScenarioValues.forEach(formulas, scenarios, count, (values, scenario) -> {
            for (int k = 0; k < requirements.size(); k++) {
                if (values[2 * k] == 0) {
                    Requirement broken = requirements.get(k);
                    throw broken.place.error(broken.subject + " is " + Words.number(values[2 * k + 1]) + " in "
                            + scenarios.describe(scenario) + ", but " + broken.demand);
                }
            }
        });
    }

    /** 0 in a scenario that meets it, and otherwise NaN, which ends a job. */
    public Formula guard() {
        return Formula.apply(Op.SELECT, holds, Formula.ZERO, Formula.of(Double.NaN));
    }
}
