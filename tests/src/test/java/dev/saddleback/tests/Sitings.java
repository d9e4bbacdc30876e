package dev.saddleback.tests;

import dev.saddleback.formats.Model;
import dev.saddleback.formats.Models;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Seeded models of depots that serve towns, in the variants that the methods for integers tell apart. */
final class Sitings {
    private Sitings() {}

    enum Variant {
        PLAIN,
        /** No town may go short, so too few depots have no recourse. */
        MUST_SERVE,
        /** Stage 2 hires whole trucks. */
        TRUCKS,
        /** Stage 1 also buys a continuous reserve, with no upper bound. */
        RESERVE,
        /** The same as a profit, for the max player alone. */
        PROFIT,
        CVAR,
        /** Shortage costs by its square. */
        CURVED,
        /** A saboteur moves in stage 1. */
        SABOTEUR
    }

    /** With {@code fixed[s]} at 0 or 1 for each site and the integrality dropped, it is the value of one choice. */
    static Model model(Variant variant, int sites, int towns, long seed) {
        Random random = new Random(seed);
        String text = """
                set S = 1..%d;
                set T = 1..%d;
                param size{S}; param rent{S}; param freight{S, T}; param fixed{S} default -1;
                random demand{T} ~ uniform(5, 35);
                stage 1;
                min var open{s in S} integer, >= max(0, fixed[s]), <= abs(fixed[s]);
                s.t. most: sum{s in S} open[s] <= card(S) - 1;
                objective: sum{s in S} rent[s] * open[s];
                FIRST
                stage 2;
                min var ship{S, T} >= 0;
                min var short{T} >= 0;
                s.t. serve{t in T}: sum{s in S} ship[s, t] + short[t] >= demand[t];
                s.t. output{s in S}: sum{t in T} ship[s, t] <= size[s] * open[s];
                objective: sum{s in S, t in T} freight[s, t] * ship[s, t] + sum{t in T} 12 * short[t];
                """.formatted(sites, towns);
        text = switch (variant) {
            case PLAIN -> text;
            case MUST_SERVE -> text.replace("short{T} >= 0", "short{T} >= 0, <= 0");
            case TRUCKS ->
                text
                        + "min var trucks{S} integer, >= 0; s.t. load{s in S}: sum{t in T} ship[s, t] <= 25 * trucks[s]; objective: sum{s in S} 18 * trucks[s];";
            case RESERVE ->
                text.replace("FIRST", "min var reserve >= 0; objective: 4 * reserve;")
                        .replace(">= demand[t]", ">= demand[t] - reserve / t");
            case PROFIT -> text.replace("min var", "max var").replaceAll("objective: (.*);", "objective: 100 - ($1);");
            case CVAR -> text + "risk: 0.5 * mean + 0.5 * cvar(0.7);";
            case CURVED -> text + "objective: sum{t in T} short[t]^2;";
            case SABOTEUR ->
                text.replace(
                        "FIRST",
                        "max var effort{S} >= 0; s.t. budget: sum{s in S} effort[s] <= 1; objective: sum{s in S} 40 * s * effort[s] * open[s];");
        };
        return Models.parse(text.replace("FIRST", ""), "siting.saddle")
                .withData(Map.of(
                        "size",
                                random.doubles(sites, 50.0 * towns / sites, 110.0 * towns / sites)
                                        .toArray(),
                        "rent", random.doubles(sites, 60, 200).toArray(),
                        "freight",
                                Stream.generate(() ->
                                                random.doubles(towns, 1, 9).toArray())
                                        .limit(sites)
                                        .toList()));
    }
}
