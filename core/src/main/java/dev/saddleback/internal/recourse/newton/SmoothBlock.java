package dev.saddleback.internal.recourse.newton;

import dev.saddleback.Status;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.model.Curves;
import dev.saddleback.internal.questions.Multipliers;
import dev.saddleback.internal.questions.SolveRecourse;
import dev.saddleback.internal.scenarios.Batch;
import dev.saddleback.internal.scenarios.Decisions;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** Scenarios whose F2 is not quadratic. Each keeps its z and multipliers, and runs Algorithm 2 by itself. */
final class SmoothBlock implements NewtonBlock {
    private final NewtonPlan plan;
    private final Batch batch;
    private final NewtonPlan.Parts parts;
    private final int size;
    private final double[][] points;

    SmoothBlock(NewtonPlan plan, Batch batch) {
        this.plan = plan;
        this.batch = batch;
        parts = plan.parts(batch.values());
        size = plan.variables + plan.rows;
        points = new double[batch.count()][size];
    }

    @Override
    public int redrawn() {
        return batch.redrawn();
    }

    @Override
    public Multipliers solve(SolveRecourse question, Scratch scratch) {
        int linked = plan.linked.length;
        double[] gradient = new double[linked];
        double[] terms = new double[linked];
        double[] hessian = new double[question.withHessian() ? Multipliers.at(linked, 0) : 0];
        double probability = 0;
        double value = 0;
        double residual = 0;
        SemismoothNewton newton = new SemismoothNewton(plan.variables, plan.rows);
        Lane lane = new Lane(plan.linking.point(question.x1(), question.y1()));
        DMatrixRMaj slopes = new DMatrixRMaj(size, linked);
        for (int s = 0; s < batch.count(); s++) {
            residual = Math.max(residual, lane.solve(s, newton, question.tolerance()));
            double p = batch.probabilities()[s];
            probability += p;
            value += p * lane.value;
            slopes.zero();
            for (int k = 0; k < plan.linkRows.length; k++) {
                int row = plan.variables + plan.linkRows[k];
                double term = p * parts.links().at(k, s) * points[s][row];
                gradient[plan.linkColumns[k]] += term;
                terms[plan.linkColumns[k]] += Math.abs(term);
                slopes.set(
                        row,
                        plan.linkColumns[k],
                        plan.rowSigns[plan.linkRows[k]] * parts.links().at(k, s));
            }
            if (hessian.length > 0) {
                newton.differentiate(lane, points[s], slopes);
                for (int k = 0; k < plan.linkRows.length; k++) {
                    for (int c = 0; c <= plan.linkColumns[k]; c++) {
                        hessian[Multipliers.at(plan.linkColumns[k], c)] +=
                                p * parts.links().at(k, s) * slopes.get(plan.variables + plan.linkRows[k], c);
                    }
                }
            }
        }
        return new Multipliers(probability, value, gradient, terms, hessian, 0, residual);
    }

    @Override
    public Decisions decisions(double[] first, boolean withDuals, Scratch scratch) {
        Decisions result =
                new Decisions(scratch.take(), scratch.take(plan.variables), Decisions.allSolved(batch.count()));
        SemismoothNewton newton = new SemismoothNewton(plan.variables, plan.rows);
        Lane lane = new Lane(first);
        for (int s = 0; s < batch.count(); s++) {
            if (Double.isNaN(lane.solve(s, newton, 0))) {
                result.statuses()[s] = Status.NUMERICAL_ERROR;
            }
            result.values()[s] = lane.value;
            for (int j = 0; j < plan.variables; j++) {
                result.variables()[j][s] = points[s][j];
            }
        }

        double[][] multipliers = scratch.take(plan.rows);
        for (int r = 0; r < plan.rows; r++) {
            for (int s = 0; s < batch.count(); s++) {
                multipliers[r][s] = points[s][plan.variables + r];
            }
        }
        plan.settle(result.variables(), multipliers, batch);
        return withDuals ? result.withDuals(plan.duals(multipliers, batch.count(), scratch)) : result;
    }

    /** One scenario's equations at a first stage: the gradient of its Lagrangian, with the signs that H has. */
    private final class Lane implements SemismoothNewton.Equations {
        private final double[] first;
        private final DMatrixRMaj matrix = new DMatrixRMaj(size, size);
        private final double[] linear = new double[size];
        private final double[] gradient = new double[size];
        private final Curves curves = new Curves(plan.atoms, parts.atoms());
        private int lane;
        /** The Lagrangian at the point last evaluated. */
        private double value;

        Lane(double[] first) {
            this.first = first;
        }

        double solve(int s, SemismoothNewton newton, double tolerance) {
            lane = s;
            Arrays.fill(linear, 0);
            for (int j = 0; j < plan.variables; j++) {
                matrix.set(j, j, parts.diagonal().at(j, s));
            }
            for (int k = 0; k < plan.pattern.entries(); k++) {
                int i = plan.pattern.rows()[k];
                int j = plan.pattern.columns()[k];
                if (i == size) {
                    linear[j] = parts.entries().at(k, s);
                } else {
                    matrix.set(i, j, parts.entries().at(k, s));
                    matrix.set(j, i, parts.entries().at(k, s));
                }
            }
            for (int r = 0; r < plan.rows; r++) {
                linear[plan.variables + r] = -parts.limits().at(r, s);
            }
            for (int k = 0; k < plan.linkRows.length; k++) {
                linear[plan.variables + plan.linkRows[k]] +=
                        parts.links().at(k, s) * first[plan.linked[plan.linkColumns[k]]];
            }
            double norm = newton.solve(this, points[s], tolerance);
            if (Double.isNaN(norm)) {
                // The warm start may be what is wrong.
                Arrays.fill(points[s], 0);
                norm = newton.solve(this, points[s], tolerance);
            }
            evaluate(points[s], gradient, null);
            return norm;
        }

        @Override
        public void evaluate(double[] point, double[] values, @Nullable DMatrixRMaj jacobian) {
            value = parts.constant().at(0, lane);
            for (int i = 0; i < size; i++) {
                double product = 0;
                for (int j = 0; j < size; j++) {
                    product += matrix.data[i * size + j] * point[j];
                }
                values[i] = linear[i] + product;
                value += point[i] * (linear[i] + product / 2);
            }
            if (jacobian != null) {
                jacobian.setTo(matrix);
            }
            Curves.Hessian hessian = jacobian == null ? null : jacobian::add;
            value += curves.add(lane, point, values, hessian);
            if (!batch.smooth().isEmpty()) {
                value += Curves.add(batch.smooth().get(lane), Arrays.copyOf(point, plan.variables), values, hessian);
            }
            for (int i = 0; i < size; i++) {
                int sign = i < plan.variables ? plan.variableSigns[i] : plan.rowSigns[i - plan.variables];
                values[i] *= sign;
                for (int j = 0; jacobian != null && j < size; j++) {
                    jacobian.data[i * size + j] *= sign;
                }
            }
        }
    }
}
