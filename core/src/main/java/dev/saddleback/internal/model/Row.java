package dev.saddleback.internal.model;

/**
 * A constraint {@code lower <= own + linking <= upper} on one player's variables. A missing side is an infinite
 * constant, and an equality has the same formula on both sides.
 *
 * @param own over the variables of the row's own stage
 * @param linking over the first-stage variables, in a second-stage row: the paper's T or A
 */
public record Row(String name, Player player, Linear own, Linear linking, Formula lower, Formula upper) {}
