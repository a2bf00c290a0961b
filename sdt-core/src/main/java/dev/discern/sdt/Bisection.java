package dev.discern.sdt;

import java.util.function.DoubleUnaryOperator;

/** A root finder that needs only signs, so infinite values do no harm, and that is as precise near 0 as elsewhere. */
final class Bisection {
    /** Enough to go from the widest interval of doubles to the narrowest. */
    private static final int MAX_HALVINGS = 2200;

    private Bisection() {}

    /** Where an increasing function passes 0. */
    static double root(DoubleUnaryOperator increasing, double from, double to) {
        double low = from;
        double high = to;
        double middle = low / 2 + high / 2;
        for (int i = 0; i < MAX_HALVINGS && low < middle && middle < high; i++) {
            if (increasing.applyAsDouble(middle) < 0) {
                low = middle;
            } else {
                high = middle;
            }
            middle = low / 2 + high / 2;
        }
        return middle;
    }
}
