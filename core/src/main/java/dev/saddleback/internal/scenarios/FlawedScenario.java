package dev.saddleback.internal.scenarios;

import dev.saddleback.internal.questions.Flaw;

/** Unwinds the loading of a block. The flaw becomes the shard's answer, so the first is named whoever finds it. */
public final class FlawedScenario extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Flaw flaw;

    /** @param detail what follows the scenario's name */
    public FlawedScenario(Flaw.Kind kind, ScenarioRange range, int scenario, String detail) {
        super(detail, null, false, false);
        flaw = new Flaw(kind, range.data().describe(scenario) + " " + detail);
    }

    public Flaw flaw() {
        return flaw;
    }
}
