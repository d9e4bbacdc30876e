package dev.saddleback.internal.scenarios;

import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Op;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.scenarios.TapeCompiler.Instruction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Evaluates a list of formulas for a block of scenarios, one instruction at a time over all lanes. */
final class Tape {
    private final Scenarios scenarios;
    private final Instruction[] instructions;
    /** The register of each instruction, or -1 if nothing needs it. */
    private final int[] register;
    /** The running sums of the probabilities, for drawing an outcome. */
    private final double[][] cumulative;

    private final int[] outputs;
    private final double[] constants;
    private final BitSet outputRegisters = new BitSet();
    private final @Nullable Uniforms uniforms;
    private int registers;

    Tape(List<Formula> formulas, Scenarios scenarios) {
        this.scenarios = scenarios;
        List<Formula> varying = new ArrayList<>();
        for (Formula formula : formulas) {
            if (!formula.isConstant()) {
                varying.add(formula);
            }
        }
        TapeCompiler compiler = new TapeCompiler(
                varying, scenarios instanceof Scenarios.Table || scenarios instanceof Scenarios.Callback);
        outputs = new int[formulas.size()];
        constants = new double[outputs.length];
        for (int k = 0; k < outputs.length; k++) {
            Formula formula = formulas.get(k);
            outputs[k] = formula.isConstant() ? -1 : compiler.position(formula);
            constants[k] = formula.value();
        }
        instructions = compiler.instructions().toArray(new Instruction[0]);
        register = new int[instructions.length];
        allocateRegisters();
        cumulative = new double[instructions.length][];
        int dimensions = 0;
        for (int i = 0; i < instructions.length; i++) {
            Instruction step = instructions[i];
            if (step.op() == Op.OUTCOME) {
                cumulative[i] = step.table().clone();
                for (int k = 1; k < cumulative[i].length; k++) {
                    cumulative[i][k] += cumulative[i][k - 1];
                }
            }
            if (step.op() == Op.OUTCOME || step.op() == Op.UNIFORM) {
                dimensions = Math.max(dimensions, step.index() + 1);
            }
        }
        uniforms = scenarios instanceof Scenarios.Drawn drawn ? new Uniforms(drawn, dimensions) : null;
    }

    /** How many lane arrays the formulas' values take. */
    int storage() {
        return outputRegisters.cardinality();
    }

    /** The formulas' values, in scratch arrays. Each lane of total gets the sum of their magnitudes added. */
    Values run(Draw draw, double[] total, Scratch scratch) {
        if (uniforms != null) {
            for (int s = 0; s < draw.count(); s++) {
                draw.keys()[s] = uniforms.key(draw.scenarios()[s], draw.attempts()[s]);
            }
        }
        double[][] file = scratch.take(registers);
        for (int i = 0; i < instructions.length; i++) {
            if (register[i] >= 0) {
                execute(i, file, draw);
            }
        }
        for (int r = outputRegisters.nextSetBit(0); r >= 0; r = outputRegisters.nextSetBit(r + 1)) {
            Lanes.addMagnitude(total, file[r], draw.count());
        }
        double[][] lanes = new double[outputs.length][];
        for (int k = 0; k < outputs.length; k++) {
            lanes[k] = outputs[k] < 0 ? Lanes.SHARED : file[register[outputs[k]]];
        }
        return new Values(constants, lanes);
    }

    private void execute(int i, double[][] file, Draw draw) {
        Instruction step = instructions[i];
        int[] arguments = step.arguments();
        int n = draw.count();
        double[] t = file[register[i]];
        double[] x = arguments.length > 0 ? file[register[arguments[0]]] : t;
        double[] y = arguments.length > 1 ? file[register[arguments[1]]] : x;
        switch (step.op()) {
            case UNIFORM -> Objects.requireNonNull(uniforms).fill(t, step.index(), draw);
            case OUTCOME -> outcomes(t, step.index(), cumulative[i], draw);
            case RANDOM -> Lanes.copy(t, draw.columns().apply(step.index()), n);
            case LOOKUP -> lookUp(t, step.table(), x, n);
            case MULTIPLY -> Lanes.product(t, x, y, n);
            case ADD -> {
                if (arguments.length == 0) {
                    Lanes.fill(t, step.shift(), n);
                } else {
                    Lanes.affine(t, x, step.scale(), step.shift(), n);
                }
                if (arguments.length == 2) {
                    Lanes.addScaled(t, y, step.other(), n);
                }
            }
            default -> apply(t, step.op(), x, y, arguments.length > 2 ? file[register[arguments[2]]] : x, n);
        }
    }

    private void outcomes(double[] t, int factor, double[] sums, Draw draw) {
        if (scenarios instanceof Scenarios.Enumerated all) {
            int stride = all.stride(factor);
            for (int s = 0; s < draw.count(); s++) {
                t[s] = (draw.scenarios()[s] / stride) % sums.length;
            }
            return;
        }
        Objects.requireNonNull(uniforms).fill(t, factor, draw);
        for (int s = 0; s < draw.count(); s++) {
            double u = t[s] * sums[sums.length - 1];
            int low = 0;
            int high = sums.length - 1;
            while (low < high) {
                int middle = (low + high) >>> 1;
                if (sums[middle] < u) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            t[s] = low;
        }
    }

    private static void lookUp(double[] t, double[] table, double[] x, int n) {
        for (int s = 0; s < n; s++) {
            t[s] = table[(int) x[s]];
        }
    }

    private static void apply(double[] t, Op op, double[] x, double[] y, double[] z, int n) {
        for (int s = 0; s < n; s++) {
            t[s] = op.apply(x[s], y[s], z[s]);
        }
    }

    /** Walks backwards: a register is taken at a value's last use, and is free again above its definition. */
    private void allocateRegisters() {
        Arrays.fill(register, -1);
        for (int output : outputs) {
            if (output >= 0 && register[output] < 0) {
                outputRegisters.set(registers);
                register[output] = registers++;
            }
        }
        Deque<Integer> free = new ArrayDeque<>();
        for (int i = instructions.length - 1; i >= 0; i--) {
            if (register[i] >= 0) {
                for (int argument : instructions[i].arguments()) {
                    if (register[argument] < 0) {
                        register[argument] = free.isEmpty() ? registers++ : free.pop();
                    }
                }
                free.push(register[i]);
            }
        }
    }
}
