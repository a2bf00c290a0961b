package dev.discern.apen;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.IndexSort;
import dev.discern.linalg.internal.Parallel;
import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;

/**
 * Counts matching templates without comparing pairs.
 *
 * <p>After one sort, the samples that match a given one are an interval of ranks. With the templates in the order of
 * their first element, those that match a template there are a run of that order. The order is cut into blocks, and a
 * {@link TemplateBlock} answers for its later elements 64 templates at a time. Only the templates whose run touches a
 * block ask it. Blocks are independent and counts are integers, so threads change nothing.
 */
final class TemplateIndex {
    private static final int PARALLEL_FROM = 8 * TemplateBlock.SIZE;
    private static final int MAX_SAMPLES = Integer.MAX_VALUE / 4;
    private static final int STRIDE = 4;
    private static final long MAX_TABLE_BYTES = 1L << 30;

    final int dimension;
    final int delay;
    final int samples;
    final int blockSize;

    /** The rank of each sample. Past the series' end lie {@code delay} entries that match nothing. */
    final int[] rank;

    /** For sample i, the ranks that match it are from {@code near[2i]} up to but excluding {@code near[2i + 1]}. */
    final int[] near;

    /** The sample at which each template starts, in the order of that sample's value. */
    final int[] start;

    /** For each template of that order, the run of the order that matches it in the first element. */
    final int[] runFrom;

    final int[] runTo;

    /**
     * The intervals of the second and third elements, in that order too, so that the usual m = 2 reads no cold memory.
     */
    final int[] leadingNear;

    private final boolean parallel;

    TemplateIndex(double[] series, TemplateSettings settings, double radius, int templates) {
        dimension = settings.dimension();
        delay = settings.delay();
        checkSize(series.length, settings, templates);
        samples = series.length;
        blockSize = TemplateBlock.sizeFor(templates);
        parallel = settings.parallel() && templates >= PARALLEL_FROM;

        int[] order = IndexSort.order(series);
        double[] sorted = new double[samples + STRIDE];
        Arrays.fill(sorted, samples, sorted.length, Double.POSITIVE_INFINITY);
        int[] templatesBelow = new int[samples + 1];
        rank = new int[samples + delay];
        for (int k = 0; k < samples; k++) {
            sorted[k] = series[order[k]];
            rank[order[k]] = k;
            templatesBelow[k + 1] = templatesBelow[k] + (order[k] < templates ? 1 : 0);
        }
        Arrays.fill(rank, samples, rank.length, samples);

        near = new int[2 * rank.length];
        start = new int[templates];
        runFrom = new int[templates];
        runTo = new int[templates];
        int[] lowest = lowestMatches(sorted, settings.tolerance().reach(radius));
        // Matching is mutual, so a rank's matches end with the last rank whose own matches start at or before it.
        int[] ends = new int[samples + 1];
        for (int k = 0; k < samples; k++) {
            ends[lowest[k]] = k + 1;
        }
        int high = 0;
        for (int k = 0; k < samples; k++) {
            int low = lowest[k];
            high = Math.max(high, Math.max(low, ends[k]));
            near[2 * order[k]] = low;
            near[2 * order[k] + 1] = high;
            if (order[k] < templates) {
                start[templatesBelow[k]] = order[k];
                runFrom[templatesBelow[k]] = templatesBelow[low];
                runTo[templatesBelow[k]] = templatesBelow[high];
            }
        }
        leadingNear = new int[dimension == 2 ? 4 * templates : 0];
        for (int t = 0; 4 * t < leadingNear.length; t++) {
            int second = 2 * (start[t] + delay);
            int third = second + 2 * delay;
            leadingNear[4 * t] = near[second];
            leadingNear[4 * t + 1] = near[second + 1];
            leadingNear[4 * t + 2] = near[third];
            leadingNear[4 * t + 3] = near[third + 1];
        }
    }

    /**
     * For each rank, the lowest that matches it. It moves up by an unpredictable few at a time, so the next four are
     * tested without a branch. The values are followed by four infinities.
     */
    private static int[] lowestMatches(double[] sorted, double reach) {
        int[] lowest = new int[sorted.length - STRIDE];

        int low = 0;
        for (int k = 0; k < lowest.length; k++) {
            double value = sorted[k];
            int moved;
            do {
                moved = exceeds(value - sorted[low], reach)
                        + exceeds(value - sorted[low + 1], reach)
                        + exceeds(value - sorted[low + 2], reach)
                        + exceeds(value - sorted[low + 3], reach);
                low += moved;
            } while (moved == STRIDE);
            lowest[k] = low;
        }
        return lowest;
    }

    /** Returns 1 if the distance is above the limit, and otherwise 0. The limit is a {@link Tolerance#reach}. */
    static int exceeds(double distance, double limit) {
        return (int) (Double.doubleToRawLongBits(limit - distance) >>> 63);
    }

    /** Refuses a series whose index would not fit. */
    static void checkSize(long samples, TemplateSettings settings, int templates) {
        if (samples > MAX_SAMPLES) {
            throw Checks.bad("the length of series", samples, "at most " + MAX_SAMPLES);
        }
        long most = MAX_TABLE_BYTES / TemplateBlock.bytesPerElement((int) samples, templates);
        if (settings.dimension() > most) {
            throw Checks.bad("dimension", settings.dimension(), "at most " + most + " for a series of this length");
        }
    }

    /** Returns the matches of each template, itself included, at length m and at length m + 1, in order of time. */
    int[][] countEach() {
        // Both counts share a long, the one for length m + 1 in its upper half.
        long[] total = new long[start.length];
        Parallel.forEach(blocks(), parallel, () -> {
            var block = new TemplateBlock(this);
            long[] counts = new long[TemplateBlock.SIZE];
            return number -> {
                block.load(number);
                int end = runTo[block.end() - 1];
                for (int from = runFrom[block.first()]; from < end; from += counts.length) {
                    int size = Math.min(counts.length, end - from);
                    block.count(from, size, false, counts);
                    synchronized (total) {
                        for (int i = 0; i < size; i++) {
                            total[from + i] += counts[i];
                        }
                    }
                }
            };
        });
        int[][] byTime = new int[2][start.length];
        for (int t = 0; t < start.length; t++) {
            byTime[0][start[t]] = (int) total[t];
            byTime[1][start[t]] = (int) (total[t] >>> 32);
        }
        return byTime;
    }

    /** Returns the unordered pairs of different templates that match, at length m and at length m + 1. */
    long[] countPairs() {
        var shorter = new LongAdder();
        var longer = new LongAdder();
        Parallel.forEach(blocks(), parallel, () -> {
            var block = new TemplateBlock(this);
            long[] counts = new long[TemplateBlock.SIZE];
            return number -> {
                block.load(number);
                for (int from = runFrom[block.first()]; from < block.end(); from += counts.length) {
                    int size = Math.min(counts.length, block.end() - from);
                    block.count(from, size, true, counts);
                    long sum = 0;
                    for (int i = 0; i < size; i++) {
                        sum += counts[i];
                    }
                    shorter.add(sum & 0xFFFF_FFFFL);
                    longer.add(sum >>> 32);
                }
            };
        });
        return new long[] {shorter.sum(), longer.sum()};
    }

    private int blocks() {
        return (start.length + blockSize - 1) / blockSize;
    }
}
