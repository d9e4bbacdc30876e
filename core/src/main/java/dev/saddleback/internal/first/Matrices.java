package dev.saddleback.internal.first;

import dev.saddleback.Status;
import dev.saddleback.internal.job.Stopped;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.simple.SimpleMatrix;

/** The few dense operations that step sizes and convexification need. */
public final class Matrices {
    /** The largest first stage whose Hessian is kept dense. */
    public static final int MOST_VARIABLES = 2000;

    private Matrices() {}

    public static SimpleMatrix part(double[][] matrix, int[] rows, int[] columns) {
        SimpleMatrix part = new SimpleMatrix(rows.length, columns.length);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                part.set(i, j, matrix[rows[i]][columns[j]]);
            }
        }
        return part;
    }

    /** The least and the greatest eigenvalue of a symmetric matrix; zeros for an empty one. */
    public static double[] spectrum(SimpleMatrix symmetric) {
        int n = symmetric.getNumRows();
        if (n == 0) {
            return new double[2];
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, false, true);
        if (symmetric.hasUncountable() || !eigen.decompose(symmetric.getDDRM().copy())) {
            throw new Stopped(
                    Status.NUMERICAL_ERROR,
                    "The first stage's curvature overflows. Bound its variables, or start nearer to the solution.");
        }
        double[] ends = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        for (int k = 0; k < n; k++) {
            ends[0] = Math.min(ends[0], eigen.getEigenvalue(k).real);
            ends[1] = Math.max(ends[1], eigen.getEigenvalue(k).real);
        }
        return ends;
    }
}
