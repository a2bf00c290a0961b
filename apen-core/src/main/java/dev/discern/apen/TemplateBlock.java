package dev.discern.apen;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Up to 1,024 neighbouring templates of a {@link TemplateIndex}, as bitsets.
 *
 * <p>For each later element, row k of a table marks the k templates that are lowest there, so the templates within an
 * interval of ranks are the XOR of two rows. The row for a rank comes from a bitmap of the ranks present in the block.
 * The matches in all elements are an AND of such sets, and their number a bit count.
 */
final class TemplateBlock {
    static final int SIZE = 1024;
    private static final int WORDS = SIZE / 64;

    /** At SIZE + k: a word's bits from bit k on, where k may lie outside the word. */
    private static final long[] FROM = IntStream.rangeClosed(-SIZE, SIZE)
            .mapToLong(k -> k >= 64 ? 0 : -1L << Math.max(0, k))
            .toArray();

    private final TemplateIndex index;
    private final Element[] elements;
    private final long[] alive = new long[WORDS];

    private int first;
    private int end;

    TemplateBlock(TemplateIndex index) {
        this.index = index;
        elements = new Element[index.dimension];
        Arrays.setAll(
                elements,
                k -> new Element(index.samples, Math.min(index.blockSize, index.start.length), index.blockSize / 64));
    }

    /** In a short series the tables cost more than the queries, and smaller blocks have smaller tables. */
    static int sizeFor(int templates) {
        return templates <= 3000 ? SIZE / 2 : SIZE;
    }

    static long bytesPerElement(int samples, int templates) {
        return 8L * WORDS * (Math.min(SIZE, templates) + 1) + samples / 4;
    }

    int first() {
        return first;
    }

    int end() {
        return end;
    }

    void load(int number) {
        first = number * index.blockSize;
        end = Math.min(index.start.length, first + index.blockSize);
        for (int k = 0; k < elements.length; k++) {
            elements[k].load(index, first, end, (k + 1) * index.delay);
        }
    }

    /**
     * Counts this block's matches for {@code size} templates from {@code from}: at length m in the lower half of each
     * long, and at m + 1 in the upper. With {@code laterOnly}, a template counts only those after it in the order.
     */
    void count(int from, int size, boolean laterOnly, long[] counts) {
        for (int i = 0; i < size; i++) {
            int template = from + i;
            int low = Math.max(Math.max(laterOnly ? template + 1 : 0, index.runFrom[template]), first) - first;
            int high = Math.min(index.runTo[template], end) - first;
            if (low >= high) {
                counts[i] = 0;
            } else {
                counts[i] = elements.length == 2 ? countTwo(template, low, high) : countAny(template, low, high);
            }
        }
    }

    private long countTwo(int template, int low, int high) {
        int[] near = index.leadingNear;
        long[] second = elements[0].rows;
        long[] third = elements[1].rows;
        int a = elements[0].row(near[4 * template]);
        int b = elements[0].row(near[4 * template + 1]);
        int c = elements[1].row(near[4 * template + 2]);
        int d = elements[1].row(near[4 * template + 3]);
        int shorter = 0;
        int longer = 0;
        if (high - low == SIZE) {
            for (int w = 0; w < WORDS; w++) {
                long set = second[a + w] ^ second[b + w];
                shorter += Long.bitCount(set);
                longer += Long.bitCount(set & (third[c + w] ^ third[d + w]));
            }
            return shorter | (long) longer << 32;
        }
        // A short loop of unknown length costs more than its words, so they go four at a time, under masks.
        long counts = 0;
        int w = (low >> 8) << 2;
        do {
            counts += countWord(second[a + w] ^ second[b + w], third[c + w] ^ third[d + w], w, low, high)
                    + countWord(
                            second[a + w + 1] ^ second[b + w + 1],
                            third[c + w + 1] ^ third[d + w + 1],
                            w + 1,
                            low,
                            high)
                    + countWord(
                            second[a + w + 2] ^ second[b + w + 2],
                            third[c + w + 2] ^ third[d + w + 2],
                            w + 2,
                            low,
                            high)
                    + countWord(
                            second[a + w + 3] ^ second[b + w + 3],
                            third[c + w + 3] ^ third[d + w + 3],
                            w + 3,
                            low,
                            high);
            w += 4;
        } while (w << 6 < high);
        return counts;
    }

    private static long countWord(long second, long third, int word, int low, int high) {
        int origin = SIZE - 64 * word;
        long set = second & (FROM[origin + low] ^ FROM[origin + high]);
        return Long.bitCount(set) | (long) Long.bitCount(set & third) << 32;
    }

    private long countAny(int template, int low, int high) {
        int firstWord = low >> 6;
        int lastWord = (high - 1) >> 6;
        Arrays.fill(alive, -1L);
        alive[firstWord] = -1L << low;
        alive[lastWord] &= -1L >>> -high;
        int shorter = 0;
        int longer = high - low;
        int sample = index.start[template];
        for (Element element : elements) {
            if (longer == 0) {
                return 0;
            }
            sample += index.delay;
            int a = element.row(index.near[2 * sample]);
            int b = element.row(index.near[2 * sample + 1]);
            shorter = longer;
            longer = 0;
            for (int w = firstWord; w <= lastWord; w++) {
                alive[w] &= element.rows[a + w] ^ element.rows[b + w];
                longer += Long.bitCount(alive[w]);
            }
        }
        return shorter | (long) longer << 32;
    }

    /** The table for one element of the templates. */
    private static final class Element {
        final long[] rows;

        /** For each 32 ranks: which are present (lower half), and how many lower ones are (upper half). */
        private final long[] present;

        private final int[] byRank;

        private final int words;

        Element(int samples, int size, int words) {
            this.words = words;
            rows = new long[(size + 1) * words];
            present = new long[samples / 32 + 1];
            byRank = new int[size];
        }

        void load(TemplateIndex index, int first, int end, int offset) {
            Arrays.fill(present, 0);
            int count = 0;
            for (int t = first; t < end; t++) {
                int rank = index.rank[index.start[t] + offset];
                if (rank < index.samples) {
                    present[rank >> 5] |= 1L << (rank & 31);
                    count++;
                }
            }
            long below = 0;
            for (int i = 0; i < present.length; i++) {
                long word = present[i];
                present[i] = word | below << 32;
                below += Long.bitCount(word);
            }
            for (int t = first; t < end; t++) {
                int rank = index.rank[index.start[t] + offset];
                if (rank < index.samples) {
                    byRank[below(rank)] = t - first;
                }
            }
            for (int k = 0; k < count; k++) {
                System.arraycopy(rows, k * words, rows, (k + 1) * words, words);
                rows[(k + 1) * words + (byRank[k] >> 6)] |= 1L << byRank[k];
            }
        }

        /** Where the row starts that marks the templates of lower rank. */
        int row(int rank) {
            return below(rank) * words;
        }

        private int below(int rank) {
            long word = present[rank >> 5];
            return (int) (word >>> 32) + Integer.bitCount((int) word & ~(-1 << rank));
        }
    }
}
