package dev.discern.optics;

import dev.discern.linalg.internal.Text;
import java.io.Serializable;

/**
 * Adds up the cycles and the time that the modelled hardware would take, for {@link OpticalHardware#withMeter}. The
 * host's digital work is not counted. Mutable and thread-safe; a serialized copy counts on its own.
 */
public final class OpticalMeter implements Serializable {
    private static final long serialVersionUID = 1L;

    private long cycles;
    private double seconds;

    private OpticalMeter() {}

    /** Returns a meter at 0. */
    public static OpticalMeter start() {
        return new OpticalMeter();
    }

    /** Returns the pulses of light so far: one for each clock of a cell, angle of the prism or neuron that is read. */
    public synchronized long cycles() {
        return cycles;
    }

    /** Returns the modelled seconds so far, including those in which masks were written. */
    public synchronized double seconds() {
        return seconds;
    }

    synchronized void add(long moreCycles, double moreSeconds) {
        cycles += moreCycles;
        seconds += moreSeconds;
    }

    @Override
    public synchronized String toString() {
        return Text.describe("OpticalMeter", "cycles", cycles, "seconds", seconds);
    }
}
