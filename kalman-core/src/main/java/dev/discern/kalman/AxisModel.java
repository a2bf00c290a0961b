package dev.discern.kalman;

/** The process noise of a value and its rate over a time step t, for an intensity of 1. */
enum AxisModel {
    /** A random walk without a rate. */
    LEVEL(1),
    /** White acceleration in continuous time. */
    TREND(3),
    /** One acceleration for the whole step, which changes the rate alone (Richardson 1995, Eqs. 5 and 12). */
    POSE(4);

    /** An intensity times this power of a time is a variance of the value. */
    final int power;

    AxisModel(int power) {
        this.power = power;
    }

    double valueNoise(double t) {
        return this == LEVEL ? t : this == TREND ? t * t * t / 3 : 0;
    }

    double crossNoise(double t) {
        return this == TREND ? t * t / 2 : 0;
    }

    double rateNoise(double t) {
        return this == LEVEL ? 0 : this == TREND ? t : t * t;
    }

    /** The state before any measurement. */
    AxisState unknown() {
        return new AxisState(0, 0, Double.POSITIVE_INFINITY, 0, this == LEVEL ? 0 : Double.POSITIVE_INFINITY);
    }
}
