package dev.saddleback.internal.model;

import dev.saddleback.SmoothFunction;
import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;

/** A function of a stage's first variables, for the same stage with helpers after them. */
record PaddedFunction(SmoothFunction function, int size) implements SmoothFunction {
    @Override
    public double value(double[] point) {
        return function.value(Arrays.copyOf(point, size));
    }

    @Override
    public double[] gradient(double[] point) {
        double[] own = function.gradient(Arrays.copyOf(point, size));
        // A wrong length stays wrong, and is refused where it is used.
        return Arrays.copyOf(own, own.length + point.length - size);
    }

    @Override
    public SimpleMatrix hessian(double[] point) {
        SimpleMatrix own = function.hessian(Arrays.copyOf(point, size));
        int more = point.length - size;
        SimpleMatrix whole = new SimpleMatrix(own.getNumRows() + more, own.getNumCols() + more);
        whole.insertIntoThis(0, 0, own);
        return whole;
    }

    @Override
    public boolean convex() {
        return function.convex();
    }
}
