package dev.saddleback.internal.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.hipparchus.distribution.IntegerDistribution;
import org.hipparchus.distribution.continuous.BetaDistribution;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.junit.jupiter.api.Test;

class QuantilesTest {
    private static final double[] LEVELS = {1e-9, 1e-3, 0.11, 0.4999, 0.7, 0.99, 1 - 1e-7};
    private static final double[] SIZES = {0.05, 0.5, 1, 2, 7.5, 59, 61, 1e3, 1e5};

    @Test
    void invertsTheContinuousLaws() {
        for (double u : LEVELS) {
            double slack = 1e-7 * Math.min(u, 1 - u) + 1e-13;
            assertEquals(-Math.log1p(-u), Quantiles.gamma(u, 1), 1e-12 * -Math.log1p(-u));
            assertEquals(Math.cbrt(u), Quantiles.beta(u, 3, 1), 1e-12);
            for (double a : SIZES) {
                assertEquals(
                        u,
                        new GammaDistribution(a, 1).cumulativeProbability(Quantiles.gamma(u, a)),
                        slack,
                        "gamma " + a);
                for (double b : SIZES) {
                    double x = Quantiles.beta(u, a, b);
                    BetaDistribution law = new BetaDistribution(a, b);
                    assertTrue(
                            law.cumulativeProbability(x - 4 * Math.ulp(x)) <= u + slack
                                    && law.cumulativeProbability(x + 4 * Math.ulp(x)) >= u - slack,
                            u + " " + a + " " + b);
                }
            }
        }
    }

    @Test
    void invertsTheCounts() {
        for (double u : LEVELS) {
            for (double size : SIZES) {
                assertLeast(new PoissonDistribution(size), u, Quantiles.poisson(u, size));
                for (double p : new double[] {0.001, 0.3, 0.5, 0.98}) {
                    assertLeast(
                            new BinomialDistribution((int) size + 1, p), u, Quantiles.binomial(u, (int) size + 1, p));
                }
            }
        }
    }

    private static void assertLeast(IntegerDistribution law, double u, double count) {
        assertTrue(
                law.cumulativeProbability((int) count) >= u && law.cumulativeProbability((int) count - 1) < u,
                u + " " + count);
    }

    @Test
    void takesTheEdges() {
        assertEquals(0, Quantiles.poisson(0.9, 0));
        assertEquals(5, Quantiles.binomial(0.1, 5, 1));
        assertEquals(1e12, Quantiles.poisson(0.5, 1e12));
        assertEquals(1, Quantiles.gamma(0.5, 1e300) / 1e300, 1e-12);
        assertEquals(0, Quantiles.gamma(0.5, 1e-9), 1e-300);
        assertEquals(0.25, Quantiles.beta(0.5, 1e12, 3e12), 1e-9);
        assertTrue(Quantiles.poisson(1 - 0x1p-53, 4) < 40 && Double.isNaN(Quantiles.gamma(0.5, -1)));
        assertArrayEquals(new double[] {0, 0, 1}, Quantiles.binomialProbabilities(2, 1));
    }
}
