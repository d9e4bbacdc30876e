package dev.saddleback.formats.internal.smps;

import dev.saddleback.formats.internal.Compiled;
import dev.saddleback.formats.internal.Definition;
import dev.saddleback.formats.internal.data.Given;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Scenarios;
import java.util.List;
import java.util.Optional;

/** An SMPS problem whose variables all belong to the max player. */
record Maximized(SmpsModel model) implements Definition {
    @Override
    public Place place() {
        return model.place();
    }

    @Override
    public Compiled compile(List<Given> assignments, boolean withLaws) {
        return model.compile(Player.MAX, withLaws);
    }

    @Override
    public Optional<Scenarios.Table> listed() {
        return model.listed();
    }

    @Override
    public Definition maximized() {
        return this;
    }
}
