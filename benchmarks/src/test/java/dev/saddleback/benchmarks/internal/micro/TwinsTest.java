package dev.saddleback.benchmarks.internal.micro;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/** A benchmark and its twin do the same work. */
class TwinsTest {
    @Test
    void bothPassesGiveTheSameGradientWithinSamplingError() {
        double[] tuned = new GamePasses().passTuned();
        SimpleMatrix plain = new GamePasses().passPlain();
        for (int j = 0; j < tuned.length; j++) {
            assertEquals(j < 3 ? plain.get(j) : -plain.get(j), tuned[j], 0.03);
        }
    }

    @Test
    void bothFactorisationsSolveTheSameSystems() {
        Factorisation benchmark = new Factorisation();
        benchmark.lanes();
        double[][] lanes = benchmark.lanes();
        DMatrixRMaj[] plain = benchmark.ejml();
        for (int s = 0; s < Factorisation.LANES; s++) {
            for (int i = 0; i < Factorisation.SIZE; i++) {
                assertEquals(plain[s].get(i), lanes[i][s], 1e-12);
            }
        }
    }
}
