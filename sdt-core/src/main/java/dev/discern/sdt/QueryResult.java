package dev.discern.sdt;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The documents that a search returned for one query, each judged relevant or not, as in Richardson's test of ILIAD
 * (1995). Immutable and thread-safe. A measure is NaN if it needs a ranking, or a total, that was not given.
 */
public final class QueryResult implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final long UNKNOWN = -1;

    private final Proportion precision;
    private final int @Nullable [] ranks;
    private final long totalRelevant;

    private QueryResult(Proportion precision, int @Nullable [] ranks, long totalRelevant) {
        this.precision = precision;
        this.ranks = ranks;
        this.totalRelevant = totalRelevant;
    }

    /** Returns the result of judgements in the order of the ranking, best first. */
    public static QueryResult ranked(boolean... isRelevant) {
        int returned = Checks.present("isRelevant", isRelevant).length;
        int[] ranks = IntStream.rangeClosed(1, returned)
                .filter(rank -> isRelevant[rank - 1])
                .toArray();
        return new QueryResult(Proportion.of(ranks.length, returned), ranks, UNKNOWN);
    }

    /** Returns a result of which only the counts are known. */
    public static QueryResult counted(long relevant, long returned) {
        Checks.atLeast("returned", returned, Checks.atLeast("relevant", relevant, 0));
        return new QueryResult(Proportion.of(relevant, returned), null, UNKNOWN);
    }

    /** Sets how many relevant documents the whole collection holds, those returned included. */
    public QueryResult withTotalRelevant(long totalRelevant) {
        return new QueryResult(precision, ranks, Checks.atLeast("totalRelevant", totalRelevant, precision.successes()));
    }

    /** Returns the relevant documents out of those returned, which gives the value and its intervals. */
    public Proportion precision() {
        return precision;
    }

    /** Returns the share of the first k places that hold a relevant document. A place left empty holds none. */
    public double precisionAt(int k) {
        Checks.atLeast("k", k, 1);
        return ranks == null
                ? Double.NaN
                : (double) IntStream.of(ranks).filter(rank -> rank <= k).count() / k;
    }

    /** Returns the share of {@link #withTotalRelevant} that was returned. */
    public double recall() {
        return totalRelevant == UNKNOWN ? Double.NaN : (double) precision.successes() / (double) totalRelevant;
    }

    /**
     * Returns the sum of the precisions at the relevant documents' ranks, over {@link #withTotalRelevant} or, without
     * it, over the number of those documents. It is 0 if none was returned, so that a failed query lowers a mean.
     */
    public double averagePrecision() {
        if (ranks == null) {
            return Double.NaN;
        }
        double sum = 0;
        for (int i = 0; i < ranks.length; i++) {
            sum += (i + 1.0) / ranks[i];
        }
        return ranks.length == 0 ? 0 : sum / (double) Math.max(totalRelevant, ranks.length);
    }

    @Override
    public String toString() {
        return Text.describe(
                "QueryResult",
                "relevant",
                precision.successes(),
                "returned",
                precision.trials(),
                "precision",
                precision.value());
    }
}
