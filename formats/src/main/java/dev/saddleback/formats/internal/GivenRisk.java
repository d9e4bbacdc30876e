package dev.saddleback.formats.internal;

import dev.saddleback.Risk;
import dev.saddleback.formats.internal.data.Given;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.internal.model.Attitude;
import dev.saddleback.internal.model.Scenarios;
import java.util.List;
import java.util.Optional;

/** A model that has no statement of risk of its own, under one that the user gives. */
public record GivenRisk(Definition model, Risk risk) implements Definition {
    @Override
    public Place place() {
        return model.place();
    }

    @Override
    public Compiled compile(List<Given> assignments, boolean withLaws) {
        return model.compile(assignments, withLaws).with(new Attitude(risk, List.of()));
    }

    @Override
    public Optional<Scenarios.Table> listed() {
        return model.listed();
    }

    @Override
    public Definition maximized() {
        return new GivenRisk(model.maximized(), risk);
    }

    @Override
    public boolean statesSense() {
        return model.statesSense();
    }
}
