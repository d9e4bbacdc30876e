package dev.saddleback.internal.interior;

final class Knobs {
    static double get(String name, double value) {
        return Double.parseDouble(System.getProperty(name, "" + value));
    }

    static final double DELTA = get("delta", 1),
            LOW = get("low", 0.2),
            HIGH = get("high", 5),
            PRIMAL = get("primal", 0.5),
            DUAL = get("dual", 0.5),
            REG = get("reg", 1e-8),
            REGMIN = get("regmin", 1e-12),
            CORR = get("corr", 2),
            TRACE = get("trace", 0),
            TOL = get("tol", 1e-9),
            REFINE = get("refine", 0),
            AIM = get("aim", 0.3),
            SIGMIN = get("sigmin", 0),
            SIGMAX = get("sigmax", 1),
            FRAC = get("frac", 0.9),
            POW = get("pow", 3),
            X = get("x", 0),
            Y = get("y", 0);
}
