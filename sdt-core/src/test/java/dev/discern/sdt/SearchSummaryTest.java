package dev.discern.sdt;

import static dev.discern.sdt.Expect.near;
import static dev.discern.sdt.Expect.refused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.discern.testing.Copies;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SearchSummaryTest {
    @Test
    void theIliadTable() {
        var summary = SearchSummary.of(IntStream.of(10, 12, 16, 0)
                .mapToObj(n -> QueryResult.counted(n, 25))
                .toList());
        assertThat(summary.queries()).map(query -> query.precision().value()).containsExactly(0.40, 0.48, 0.64, 0.0);
        assertThat(summary.pooledPrecision()).isEqualTo(Proportion.of(38, 100));
        // SciPy 1.10.1: beta.ppf and t.interval.
        near(summary.queries().get(2).precision().exact(0.95), 0.42520634955384945, 0.8202831794163447, 1e-13);
        near(summary.meanPrecisionInterval(0.95), 0, 0.813249283678027, 1e-9);
        assertThat(summary.meanAveragePrecision()).isNaN();
        assertThat(summary.meanPrecisionAt(5)).isNaN();
        assertThat(Copies.serialized(summary)).hasToString("SearchSummary[queries=4, meanPrecision=0.38]");
    }

    @Test
    void aRankingByHand() {
        var query = QueryResult.ranked(true, false, true, false, false, true);
        near(query.precisionAt(3), 2.0 / 3, 1e-15);
        near(query.precisionAt(10), 0.3, 1e-15);
        near(query.averagePrecision(), 13.0 / 18, 1e-15);
        near(query.withTotalRelevant(6).averagePrecision(), 13.0 / 36, 1e-15);
        near(query.withTotalRelevant(6).recall(), 0.5, 0);
        assertThat(query.recall()).isNaN();
        assertThat(query).hasToString("QueryResult[relevant=3, returned=6, precision=0.5]");
        var summary = SearchSummary.of(List.of(query, QueryResult.ranked()));
        near(summary.meanAveragePrecision(), 13.0 / 36, 1e-15);
        near(summary.meanPrecision(), 0.25, 0);
        near(summary.meanPrecisionAt(1), 0.5, 0);
        assertThat(SearchSummary.of(List.of(query)).meanPrecisionInterval(0.95).low())
                .isNaN();
        refused("totalRelevant", () -> query.withTotalRelevant(2));
        refused("k is 0", () -> query.precisionAt(0));
        refused("returned", () -> QueryResult.counted(3, 2));
        refused("queries", () -> SearchSummary.of(List.of()));
    }
}
