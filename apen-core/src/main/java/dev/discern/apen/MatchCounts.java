package dev.discern.apen;

import java.util.Arrays;

/**
 * The match counts of a window's templates of one length, in a ring, and their Φ.
 *
 * <p>The logarithms are tabulated as integers and summed in 96 bits. What a template adds to the sum is thus exactly
 * what it takes out again, and nothing drifts, however long the stream.
 */
final class MatchCounts {
    private static final double UNIT = 0x1p-52;
    private static final long LOW = 0xFFFF_FFFFL;

    private final int[] counts;
    private final long[] logs;
    private final int templates;
    private long high;
    private long low;

    MatchCounts(int ring, int templates, long[] logs) {
        counts = new int[ring];
        this.logs = logs;
        this.templates = templates;
        high = -templates * (logs[templates] >> 32);
        low = -templates * (logs[templates] & LOW);
    }

    /** The logarithms of 1 to {@code most}, after a 0 for a place that holds no template. */
    static long[] logs(int most) {
        long[] logs = new long[most + 1];
        for (int count = 2; count <= most; count++) {
            logs[count] = Math.round(StrictMath.log(count) / UNIT);
        }
        return logs;
    }

    void change(int slot, int by) {
        set(slot, counts[slot] + by);
    }

    void set(int slot, int count) {
        low += logs[count] - logs[counts[slot]];
        high += low >> 32;
        low &= LOW;
        counts[slot] = count;
    }

    /** The mean logarithm of the fraction that matches, once the window is full. */
    double phi() {
        return (high * 0x1p32 + low) * UNIT / templates;
    }

    int[] inOrderFrom(int oldest) {
        int[] ordered = new int[templates];
        Arrays.setAll(ordered, i -> counts[(oldest + i) & (counts.length - 1)]);
        return ordered;
    }
}
