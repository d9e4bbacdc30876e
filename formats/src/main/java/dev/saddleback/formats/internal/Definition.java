package dev.saddleback.formats.internal;

import dev.saddleback.formats.internal.data.Declared;
import dev.saddleback.formats.internal.data.Given;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.internal.model.Scenarios;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A model as it was read, in any format. */
public interface Definition {
    /** The file as a whole, for messages. */
    Place place();

    /** The names that data may be {@link Given} for. */
    default Map<String, Declared> declarations() {
        return Map.of();
    }

    /** The same without its data section, whose place a file of that kind takes. */
    default Definition withoutOwnData() {
        return this;
    }

    /**
     * Builds the stages.
     *
     * @param withLaws false if a table will give the random values, so that the problem need not carry their laws
     */
    Compiled compile(List<Given> assignments, boolean withLaws);

    /** The scenarios, if the model lists them one by one. */
    default Optional<Scenarios.Table> listed() {
        return Optional.empty();
    }

    /** The same with an objective that is maximised. */
    default Definition maximized() {
        throw place().error(
                        "Model.maximize is for MPS files that do not state their sense. Write maximize in this model instead.");
    }

    /** Whether the file says if its objective is minimised or maximised. */
    default boolean statesSense() {
        return true;
    }
}
