package dev.discern.kalman;

import dev.discern.linalg.NumericalException;

/**
 * The Kalman filter of one measured value and its rate, in scalar arithmetic.
 *
 * <p>The covariance is held as L · D · Lᵀ. An update then changes one entry, nothing is ever subtracted from a
 * variance, and an infinite variance stands exactly for what no measurement has told yet.
 *
 * @param variance of the value
 * @param slope the regression of the rate on the value
 * @param rest the variance of the rate, given the value
 */
record AxisState(double value, double rate, double variance, double slope, double rest) {
    private static final double UNKNOWN = Double.POSITIVE_INFINITY;

    AxisState predict(AxisModel model, double intensity, double t) {
        if (t == 0 || (variance == UNKNOWN && rest == UNKNOWN)) {
            return this;
        }
        double q00 = intensity * model.valueNoise(t);
        double q01 = intensity * model.crossNoise(t);
        double q11 = intensity * model.rateNoise(t);
        double growth = 1 + slope * t;
        double nextVariance = UNKNOWN;
        double nextSlope;
        double carried;
        if (rest == UNKNOWN) {
            nextSlope = 1 / t;
            carried = variance * nextSlope * nextSlope;
        } else if (variance == UNKNOWN) {
            nextSlope = slope / growth;
            carried = rest / (growth * growth);
        } else {
            nextVariance = finite(variance * growth * growth + rest * t * t + q00);
            nextSlope = nextVariance > 0 ? (variance * slope * growth + rest * t + q01) / nextVariance : 0;
            carried = variance * square(slope - nextSlope * growth) + rest * square(1 - nextSlope * t);
        }
        double nextRest = finite(carried + q11 + nextSlope * (nextSlope * q00 - 2 * q01));
        return new AxisState(finite(value + rate * t), rate, nextVariance, nextSlope, nextRest);
    }

    /**
     * Updates with a measurement of a noise variance. NaN is a gap, and a measurement without noise is always believed.
     */
    AxisState update(double measured, double noise, double turn) {
        if (Double.isNaN(measured)) {
            return this;
        }
        double innovation = Turns.wrap(measured - value, turn);
        double total = variance + noise;
        double gain = total == 0 || variance == UNKNOWN ? 1 : variance / total;
        double shift = gain * innovation;
        return new AxisState(
                finite(Turns.wrap(value + shift, turn)),
                finite(rate + slope * shift),
                finite(gain * noise),
                slope,
                rest);
    }

    /** The moments, with NaN for a mean that is still unknown. */
    AxisEstimate estimate(double turn) {
        double cross = slope == 0 ? 0 : variance * slope;
        double rateVariance = rest + cross * slope;
        return new AxisEstimate(
                variance == UNKNOWN ? Double.NaN : Turns.wrap(value, turn),
                rateVariance == UNKNOWN ? Double.NaN : rate,
                variance,
                cross,
                rateVariance);
    }

    /**
     * One backward step of the Rauch-Tung-Striebel smoother, with the gain G = P Fᵀ P′⁻¹, or F⁻¹ (I − Q P′⁻¹) where P
     * is infinite. The covariance is (I − GF) P (I − GF)ᵀ + G (Q + later) Gᵀ, in which I − GF removes the infinite
     * part.
     */
    AxisEstimate smooth(AxisModel model, double intensity, double t, AxisEstimate later, double turn) {
        if (t == 0) {
            return later;
        }
        AxisState next = predict(model, intensity, t);
        double q00 = intensity * model.valueNoise(t);
        double q01 = intensity * model.crossNoise(t);
        double q11 = intensity * model.rateNoise(t);
        Pair top;
        Pair bottom;
        if (variance == UNKNOWN || rest == UNKNOWN) {
            bottom = new Pair(0, 1).plus(-1, next.divide(q01, q11));
            top = new Pair(1, 0).plus(-1, next.divide(q00, q01)).plus(-t, bottom);
        } else {
            top = next.divide(variance * (1 + slope * t), variance * slope);
            bottom = next.divide(rest * t, rest).plus(slope, top);
        }
        var shift = new Pair(Turns.wrap(later.value() - next.value, turn), later.rate() - next.rate);
        var along = new Pair(1 + slope * t, slope);
        var across = new Pair(t, 1);
        var first = new Pair(1 - top.dot(along), slope - bottom.dot(along));
        var second = new Pair(-top.dot(across), 1 - bottom.dot(across));
        double a = variance == UNKNOWN ? 0 : variance;
        double c = rest == UNKNOWN ? 0 : rest;
        var upper = new Pair(q00 + later.variance(), q01 + later.cross());
        var lower = new Pair(upper.y, q11 + later.rateVariance());
        var topSpread = new Pair(top.dot(upper), top.dot(lower));
        var bottomSpread = new Pair(bottom.dot(upper), bottom.dot(lower));
        return new AxisEstimate(
                finite(Turns.wrap(value + top.dot(shift), turn)),
                finite(rate + bottom.dot(shift)),
                Math.max(0, finite(a * first.x * first.x + c * second.x * second.x + topSpread.dot(top))),
                a * first.x * first.y + c * second.x * second.y + topSpread.dot(bottom),
                Math.max(0, finite(a * first.y * first.y + c * second.y * second.y + bottomSpread.dot(bottom))));
    }

    /** The row (x, y) times a generalised inverse of this covariance. */
    private Pair divide(double x, double y) {
        double second = rest > 0 ? (y - slope * x) / rest : 0;
        return new Pair((variance > 0 ? x / variance : 0) - slope * second, second);
    }

    private static double square(double x) {
        return x * x;
    }

    private static double finite(double x) {
        if (!Double.isFinite(x)) {
            throw new NumericalException("the estimate overflows the range of a double");
        }
        return x;
    }

    private record Pair(double x, double y) {
        Pair plus(double factor, Pair other) {
            return new Pair(x + factor * other.x, y + factor * other.y);
        }

        double dot(Pair other) {
            return x * other.x + y * other.y;
        }
    }
}
