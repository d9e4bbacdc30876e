package dev.saddleback.benchmarks.internal.plain;

import java.util.SplittableRandom;
import org.ejml.simple.SimpleMatrix;

/** One scenario of the game of section 5.5, with its iterate mu = (x2, y2, px, py). */
public final class GameScenario {
    private static final double TAU = 0.5;
    private static final SimpleMatrix O2 = new SimpleMatrix(new double[][] {
        {0.2784, 0.2549, 0.4451}, {0.5045, 0.5535, 0.9955}, {0.7927, 0.6222, 0.989}, {0.2153, 0.1602, 0.6125}
    });
    private static final SimpleMatrix T =
            new SimpleMatrix(new double[][] {{0.0439, 0.0357, 0.5149}, {0.4662, 0.9172, 0.6292}});
    private static final SimpleMatrix A = new SimpleMatrix(new double[][] {{0.5141, 0.4969}, {0.2475, 0.0118}});
    /** (d2, t2). */
    private static final SimpleMatrix LINEAR =
            new SimpleMatrix(new double[] {0.1924, 0.692, 0.2006, 0.3695, 0.0037, 0.83, 0.1545});
    /** diag(W, B). */
    private static final SimpleMatrix ROWS = new SimpleMatrix(
            new double[][] {{1, 0, 0, 0, 0, 0, 0}, {0, 1, 0, 0, 0, 0, 0}, {0, 0, 0, 0, 1, 0, 0}, {0, 0, 0, 0, 0, 1, 0}
            });

    /** The first seven rows of H are this times mu, plus (d2, t2). */
    private final SimpleMatrix stationarity = new SimpleMatrix(7, 11);
    /** diag(T, A). */
    private final SimpleMatrix linking = new SimpleMatrix(4, 5);

    private final SimpleMatrix linear;
    /** (h, c). */
    private final SimpleMatrix limits;

    private SimpleMatrix mu = new SimpleMatrix(11, 1);

    public GameScenario(SplittableRandom random) {
        SimpleMatrix o = perturbed(O2, random);
        stationarity.insertIntoThis(
                0, 0, symmetric(SimpleMatrix.diag(1, 2, 3, 4).scale(TAU), random));
        stationarity.insertIntoThis(0, 4, o);
        stationarity.insertIntoThis(4, 0, o.transpose().negative());
        stationarity.insertIntoThis(4, 4, symmetric(SimpleMatrix.identity(3).scale(TAU), random));
        stationarity.insertIntoThis(0, 7, ROWS.transpose());
        linking.insertIntoThis(0, 0, perturbed(T, random));
        linking.insertIntoThis(2, 3, perturbed(A, random));
        linear = perturbed(LINEAR, random);
        limits = perturbed(SimpleMatrix.filled(4, 1, 0.1), random);
    }

    /** Algorithm 2, from the last iterate until |H| is below the tolerance. Returns (T'px, A'py). */
    public SimpleMatrix solve(SimpleMatrix first, double tolerance) {
        SimpleMatrix room = limits.minus(linking.mult(first));
        SimpleMatrix h = residual(mu, room);
        while (h.normF() >= tolerance) {
            SimpleMatrix direction = jacobian(h).solve(h).negative();
            double step = 1;
            SimpleMatrix next = residual(mu.plus(direction), room);
            // Armijo can stall at a kink; a short step then crosses it.
            while (next.normF() > (1 - 1e-4 * step) * h.normF() && step > 0.1) {
                step /= 2;
                next = residual(mu.plus(step, direction), room);
            }
            mu = mu.plus(step, direction);
            h = next;
        }
        return linking.transpose().mult(mu.rows(7, 11));
    }

    /** F2 at the iterate. */
    double value() {
        SimpleMatrix z = mu.rows(0, 7);
        SimpleMatrix terms =
                stationarity.cols(0, 7).mult(z).scale(0.5).plus(linear).elementMult(z);
        return terms.rows(0, 4).elementSum() - terms.rows(4, 7).elementSum();
    }

    /** H of equation 3.3. */
    private SimpleMatrix residual(SimpleMatrix point, SimpleMatrix room) {
        SimpleMatrix h = new SimpleMatrix(11, 1);
        h.insertIntoThis(0, 0, stationarity.mult(point).plus(linear));
        SimpleMatrix slack = room.minus(ROWS.mult(point.rows(0, 7)));
        for (int r = 0; r < 4; r++) {
            h.set(7 + r, Math.min(point.get(7 + r), slack.get(r)));
        }
        return h;
    }

    private SimpleMatrix jacobian(SimpleMatrix h) {
        SimpleMatrix jacobian = new SimpleMatrix(11, 11);
        jacobian.insertIntoThis(0, 0, stationarity);
        for (int r = 0; r < 4; r++) {
            if (h.get(7 + r) < mu.get(7 + r)) {
                jacobian.insertIntoThis(7 + r, 0, ROWS.getRow(r).negative());
            } else {
                jacobian.set(7 + r, 7 + r, 1);
            }
        }
        return jacobian;
    }

    private static SimpleMatrix perturbed(SimpleMatrix mean, SplittableRandom random) {
        SimpleMatrix drawn = mean.copy();
        for (int k = 0; k < drawn.getNumElements(); k++) {
            drawn.set(k, drawn.get(k) + random.nextDouble(-0.1, 0.1));
        }
        return drawn;
    }

    private static SimpleMatrix symmetric(SimpleMatrix mean, SplittableRandom random) {
        SimpleMatrix drawn = mean.copy();
        for (int i = 0; i < drawn.getNumRows(); i++) {
            for (int j = i; j < drawn.getNumCols(); j++) {
                drawn.set(i, j, drawn.get(i, j) + random.nextDouble(-0.1, 0.1));
                drawn.set(j, i, drawn.get(i, j));
            }
        }
        return drawn;
    }
}
