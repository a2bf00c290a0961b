package dev.discern.apen;

/**
 * Keeps a window's match counts for a fixed r, without allocating.
 *
 * <p>A sample ends one template of each length, and the sample that it pushes out began one of each. Only those and
 * their matches change. The window is also kept sorted, so the samples that match the new or the old one are a run of
 * that order, and the run is sifted by the templates' other elements. An update costs about m operations for each
 * sample in the two runs, and one move of part of the sorted array. A template's slot is that of its first sample.
 */
final class IncrementalWindow implements WindowEntropy {
    private final int window;
    private final int dimension;
    private final int delay;
    private final double radius;
    private final double reach;
    private final int mask;
    private final double[] ring;
    private final SortedWindow sorted;
    private final MatchCounts shorter;
    private final MatchCounts longer;

    /** For each template of length m, its matches among the older ones. */
    private final int[] olderMatches;

    private final int[] found;
    private int oldest;
    private int size;
    private long pairs;
    private long extendedPairs;

    /** The tolerance must be absolute, and let a sample match itself. */
    IncrementalWindow(int window, TemplateSettings settings, double radius) {
        this.window = window;
        this.radius = radius;
        dimension = settings.dimension();
        delay = settings.delay();
        reach = settings.tolerance().reach(radius);
        ring = new double[2 * Integer.highestOneBit(window)];
        mask = ring.length - 1;
        sorted = new SortedWindow(window);
        long[] logs = MatchCounts.logs(window);
        shorter = new MatchCounts(ring.length, window - (dimension - 1) * delay, logs);
        longer = new MatchCounts(ring.length, window - dimension * delay, logs);
        olderMatches = new int[ring.length];
        found = new int[window];
    }

    @Override
    public void add(double sample) {
        int slot = (oldest + size) & mask;
        ring[slot] = sample;
        if (size == window) {
            dropOldestTemplates();
            sorted.replace(ring[oldest], sample, slot);
            oldest = (oldest + 1) & mask;
        } else {
            sorted.add(sample, slot);
            size++;
        }
        if (size > (dimension - 1) * delay) {
            addNewestTemplates(slot);
        }
    }

    private void dropOldestTemplates() {
        int span = dimension * delay;
        int longTemplates = window - span;
        double last = ring[(oldest + span) & mask];
        for (int i = search(oldest, delay) - 1; i >= 0; i--) {
            int slot = found[i];
            int position = (slot - oldest) & mask;
            if (position > 0 && position < longTemplates + delay) {
                shorter.change(slot, -1);
                olderMatches[slot]--;
                if (position < longTemplates) {
                    int match = matches(ring[(slot + span) & mask], last);
                    longer.change(slot, -match);
                    extendedPairs -= match;
                    pairs--;
                }
            }
        }
        shorter.set(oldest, 0);
        longer.set(oldest, 0);
    }

    private void addNewestTemplates(int newest) {
        int shortSpan = (dimension - 1) * delay;
        int longStart = (newest - shortSpan - delay) & mask;
        double first = ring[longStart];
        int count = 0;
        int extendedCount = 0;
        for (int i = search(newest, -delay) - 1; i >= 0; i--) {
            int end = found[i];
            if (end != newest && ((end - oldest) & mask) >= shortSpan) {
                shorter.change((end - shortSpan) & mask, 1);
                count++;
                if (((end - oldest) & mask) >= shortSpan + delay) {
                    int slot = (end - shortSpan - delay) & mask;
                    int match = matches(ring[slot], first);
                    longer.change(slot, match);
                    extendedCount += match;
                }
            }
        }
        shorter.set((newest - shortSpan) & mask, count + 1);
        olderMatches[(newest - shortSpan) & mask] = count;
        if (size > shortSpan + delay) {
            longer.set(longStart, extendedCount + 1);
            extendedPairs += extendedCount;
            pairs += olderMatches[longStart];
        }
    }

    /**
     * Lists in {@code found} the slots from which m samples, {@code stride} apart, match those from this slot. The
     * caller discards any whose samples run out of the window.
     */
    private int search(int slot, int stride) {
        int[] source = sorted.slots;
        int from = sorted.from(ring[slot], reach);
        int count = sorted.to(ring[slot], reach) - from;
        if (dimension == 1) {
            System.arraycopy(source, from, found, 0, count);
        }
        for (int k = 1; k < dimension; k++) {
            count = sift(source, from, from + count, k * stride, ring[(slot + k * stride) & mask]);
            source = found;
            from = 0;
        }
        return count;
    }

    private int sift(int[] source, int from, int to, int offset, double value) {
        int kept = 0;
        for (int i = from; i < to; i++) {
            int slot = source[i];
            found[kept] = slot;
            kept += matches(ring[(slot + offset) & (ring.length - 1)], value);
        }
        return kept;
    }

    /** Returns 1 or 0 from a sign bit, because a branch here is mispredicted too often. */
    private int matches(double a, double b) {
        return 1 - TemplateIndex.exceeds(Math.abs(a - b), reach);
    }

    @Override
    public double apen() {
        return shorter.phi() - longer.phi();
    }

    @Override
    public double sampen() {
        return Math.log((double) pairs / extendedPairs);
    }

    @Override
    public ApproximateEntropy.Result approximateEntropy() {
        return new ApproximateEntropy.Result(radius, shorter.inOrderFrom(oldest), longer.inOrderFrom(oldest));
    }

    @Override
    public SampleEntropy.Result sampleEntropy() {
        return new SampleEntropy.Result(radius, pairs, extendedPairs);
    }
}
