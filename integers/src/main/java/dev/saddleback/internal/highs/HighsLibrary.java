package dev.saddleback.internal.highs;

import com.sun.jna.Callback;
import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.io.File;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The functions of {@code highs_c_api.h} that are used. Only the child process loads this class. */
final class HighsLibrary {
    /** {@code HighsCCallbackType}. */
    public interface Listener extends Callback {
        void invoke(int kind, Pointer message, Pointer out, Pointer in, Pointer user);
    }

    private HighsLibrary() {}

    static void load(String resource) throws IOException {
        File file = Native.extractFromResourcePath("/" + resource, HighsLibrary.class.getClassLoader());
        FunctionMapper prefixed = (library, method) -> "Highs_" + method.getName();
        Native.register(
                HighsLibrary.class,
                NativeLibrary.getInstance(file.getAbsolutePath(), Map.of(Library.OPTION_FUNCTION_MAPPER, prefixed)));
        // Where a loaded file cannot be removed, JNA does so at a later start.
        if (file.getName().startsWith("jna") && !file.delete()) {
            boolean unused = new File(file + ".x").createNewFile();
        }
    }

    static native Pointer create();

    static native void destroy(Pointer highs);

    static native int passMip(
            Pointer highs,
            int columns,
            int rows,
            int entries,
            int format,
            int sense,
            double offset,
            double[] cost,
            double[] lower,
            double[] upper,
            double[] rowLower,
            double[] rowUpper,
            int[] starts,
            int[] indices,
            double[] values,
            int[] integrality);

    static native int addRows(
            Pointer highs,
            int rows,
            double[] lower,
            double[] upper,
            int entries,
            int[] starts,
            int[] indices,
            double[] values);

    static native int deleteRowsBySet(Pointer highs, int count, int[] rows);

    static native int changeColsBoundsByRange(Pointer highs, int from, int to, double[] lower, double[] upper);

    static native int changeRowsBoundsBySet(Pointer highs, int count, int[] rows, double[] lower, double[] upper);

    static native int setBoolOptionValue(Pointer highs, String option, int value);

    static native int setIntOptionValue(Pointer highs, String option, int value);

    static native int setDoubleOptionValue(Pointer highs, String option, double value);

    static native int setStringOptionValue(Pointer highs, String option, String value);

    static native int setBasis(Pointer highs, int[] columns, int[] rows);

    static native int getBasis(Pointer highs, int[] columns, int[] rows);

    static native int setSolution(
            Pointer highs, double[] point, @Nullable Pointer rows, @Nullable Pointer reduced, @Nullable Pointer duals);

    static native int getSolution(Pointer highs, double[] point, double[] reduced, double[] rows, double[] duals);

    static native int clearSolver(Pointer highs);

    static native int run(Pointer highs);

    static native int getModelStatus(Pointer highs);

    static native int getNumRow(Pointer highs);

    static native double getObjectiveValue(Pointer highs);

    static native int getDoubleInfoValue(Pointer highs, String name, double[] value);

    static native int setCallback(Pointer highs, Listener listener, @Nullable Pointer user);

    static native int startCallback(Pointer highs, int kind);

    static native Pointer getCallbackDataOutItem(Pointer out, String name);
}
