package dev.discern.linalg.internal;

/**
 * Sorts doubles and tells where each came from. The sort is stable, -0.0 equals 0.0, and there must be no NaN.
 *
 * <p>Each value becomes a 64-bit key in the same order. A range of keys is spread over buckets by the leading bits in
 * which they differ, and each bucket is treated likewise until it is short enough for insertion: a few linear passes.
 */
public final class IndexSort {
    private static final int INSERTION = 32;
    private static final int MAX_BITS = 12;

    private final long[] keys;
    private final int[] order;
    private final long[] spareKeys;
    private final int[] spareOrder;

    private IndexSort(double[] values) {
        int n = values.length;
        keys = new long[n];
        order = new int[n];
        for (int i = 0; i < n; i++) {
            long bits = Double.doubleToRawLongBits(values[i] + 0.0);
            keys[i] = bits ^ ((bits >> 63) >>> 1);
            order[i] = i;
        }
        spareKeys = new long[n > INSERTION ? n : 0];
        spareOrder = new int[spareKeys.length];
    }

    /** Returns the indices of the values, from the smallest value to the largest. */
    public static int[] order(double[] values) {
        var sort = new IndexSort(values);
        sort.sort(0, values.length);
        return sort.order;
    }

    private void sort(int from, int to) {
        if (to - from <= INSERTION) {
            insert(from, to);
            return;
        }
        long least = Long.MAX_VALUE;
        long most = Long.MIN_VALUE;
        for (int i = from; i < to; i++) {
            least = Math.min(least, keys[i]);
            most = Math.max(most, keys[i]);
        }
        if (least == most) {
            return;
        }
        int bits = Math.min(MAX_BITS, 32 - Integer.numberOfLeadingZeros(to - from));
        int shift = Math.max(0, 64 - Long.numberOfLeadingZeros(most - least) - bits);
        int[] next = new int[(int) ((most - least) >>> shift) + 2];
        for (int i = from; i < to; i++) {
            next[(int) ((keys[i] - least) >>> shift) + 1]++;
        }
        next[0] = from;
        for (int bucket = 1; bucket < next.length; bucket++) {
            next[bucket] += next[bucket - 1];
        }
        for (int i = from; i < to; i++) {
            int at = next[(int) ((keys[i] - least) >>> shift)]++;
            spareKeys[at] = keys[i];
            spareOrder[at] = order[i];
        }
        System.arraycopy(spareKeys, from, keys, from, to - from);
        System.arraycopy(spareOrder, from, order, from, to - from);
        int unsorted = from;
        int start = from;
        for (int end : next) {
            if (end - start > INSERTION) {
                insert(unsorted, start);
                sort(start, end);
                unsorted = end;
            }
            start = end;
        }
        insert(unsorted, to);
    }

    private void insert(int from, int to) {
        for (int i = from + 1; i < to; i++) {
            long key = keys[i];
            int index = order[i];
            int at = i;
            for (; at > from && keys[at - 1] > key; at--) {
                keys[at] = keys[at - 1];
                order[at] = order[at - 1];
            }
            keys[at] = key;
            order[at] = index;
        }
    }
}
