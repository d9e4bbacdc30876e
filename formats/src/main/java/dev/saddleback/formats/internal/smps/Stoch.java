package dev.saddleback.formats.internal.smps;

import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.internal.model.Formula;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What a stoch file holds. All its factors and continuous numbers are independent.
 *
 * @param listed whether it is one SCENARIOS section and nothing else
 */
record Stoch(List<RandomFactor> factors, List<Continuous> continuous, boolean listed) {
    /** A number with its law, given the uniform number to draw it from. */
    record Continuous(long position, Place place, UnaryOperator<Formula> law) {}
}
