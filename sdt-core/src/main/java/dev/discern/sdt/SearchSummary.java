package dev.discern.sdt;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/**
 * A search system's results over several queries. Immutable and thread-safe. In a mean, each query counts once, and
 * one that returned nothing has precision 0. A mean is NaN if a query lacks the ranking that it needs.
 */
public final class SearchSummary implements Serializable {
    private static final long serialVersionUID = 1L;

    private final List<QueryResult> queries;

    private SearchSummary(List<QueryResult> queries) {
        this.queries = queries;
    }

    /** Returns the summary of at least one query. */
    public static SearchSummary of(List<QueryResult> queries) {
        Checks.atLeast(
                "the number of queries", Checks.present("queries", queries).size(), 1);
        queries.forEach(query -> Checks.present("a query", query));
        return new SearchSummary(List.copyOf(queries));
    }

    /** Returns the queries, in their order. */
    public List<QueryResult> queries() {
        return queries;
    }

    /**
     * Returns all relevant documents out of all returned. Its intervals take the documents as independent, so they are
     * too narrow for queries not yet asked: see {@link #meanPrecisionInterval}.
     */
    public Proportion pooledPrecision() {
        return Proportion.of(total(Proportion::successes), total(Proportion::trials));
    }

    /** Returns the mean of the queries' precisions. */
    public double meanPrecision() {
        return mean(SearchSummary::precision);
    }

    /**
     * Returns Student's interval for the mean precision, cut to [0, 1], with queries as the sample. NaN for one query.
     */
    public Interval meanPrecisionInterval(double confidence) {
        double centre = meanPrecision();
        int freedom = queries.size() - 1;
        double error = Math.sqrt(mean(query -> Math.pow(precision(query) - centre, 2)) / freedom);
        return Interval.around(centre, Tails.critical(confidence, freedom) * error, 0, 1);
    }

    /** Returns the mean of {@link QueryResult#precisionAt}. */
    public double meanPrecisionAt(int k) {
        return mean(query -> query.precisionAt(k));
    }

    /** Returns MAP, the mean of {@link QueryResult#averagePrecision}. */
    public double meanAveragePrecision() {
        return mean(QueryResult::averagePrecision);
    }

    private long total(ToLongFunction<Proportion> count) {
        return queries.stream().map(QueryResult::precision).mapToLong(count).reduce(0, Math::addExact);
    }

    private double mean(ToDoubleFunction<QueryResult> measure) {
        return queries.stream().mapToDouble(measure).sum() / queries.size();
    }

    private static double precision(QueryResult query) {
        return query.precision().trials() == 0 ? 0 : query.precision().value();
    }

    @Override
    public String toString() {
        return Text.describe("SearchSummary", "queries", queries.size(), "meanPrecision", meanPrecision());
    }
}
