package dev.discern.apen;

/** The values of a sliding window in ascending order, each with its place in a ring. Equal ones are in order of age. */
final class SortedWindow {
    final int[] slots;
    private final double[] values;
    private int size;

    SortedWindow(int capacity) {
        values = new double[capacity];
        slots = new int[capacity];
    }

    /** The first position whose value is not more than {@code reach} below this one. */
    int from(double value, double reach) {
        return countBelow(value, -reach);
    }

    /** The first position whose value is more than {@code reach} above this one. */
    int to(double value, double reach) {
        return countBelow(value, Math.nextUp(reach));
    }

    void add(double value, int slot) {
        put(size, value, slot);
        size++;
    }

    /** Puts a value in the place of the oldest, and moves only those that lie between the two. */
    void replace(double oldest, double value, int slot) {
        put(from(oldest, 0), value, slot);
    }

    private void put(int gap, double value, int slot) {
        int at = to(value, 0);
        if (at > gap) {
            at--;
            System.arraycopy(values, gap + 1, values, gap, at - gap);
            System.arraycopy(slots, gap + 1, slots, gap, at - gap);
        } else {
            System.arraycopy(values, at, values, at + 1, gap - at);
            System.arraycopy(slots, at, slots, at + 1, gap - at);
        }
        values[at] = value;
        slots[at] = slot;
    }

    /** Bisects on the rounded difference, since that is what decides a match. */
    private int countBelow(double value, double difference) {
        int base = 0;
        for (int length = size; length > 1; length -= length >>> 1) {
            int middle = base + (length >>> 1);
            base = values[middle] - value < difference ? middle : base;
        }
        return size > 0 && values[base] - value < difference ? base + 1 : base;
    }
}
