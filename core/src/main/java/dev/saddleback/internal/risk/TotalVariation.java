package dev.saddleback.internal.risk;

import java.util.List;

/**
 * The most E_q[loss] with sum |q - p| / 2 at most the radius. That much probability moves from the lowest losses to the
 * highest, so it is a mixture of two other measures.
 */
final class TotalVariation {
    private TotalVariation() {}

    static List<Mixture.Part> parts(double weight, double radius) {
        return radius >= 1
                ? List.of(new Mixture.Part(weight, new Worst()))
                : List.of(
                        new Mixture.Part(weight * radius, new Worst()),
                        new Mixture.Part(weight * (1 - radius), new Cvar(radius)));
    }
}
