package dev.discern.tracking.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.discern.linalg.internal.Seeds;
import dev.discern.tracking.TrackPoint;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ScoringTest {
    @Property(seed = "1")
    void ospaAndGospaEqualTheirDefinitions(@ForAll long seed) {
        var random = Seeds.random(seed);
        double[][] few = points(random, random.nextInt(5));
        double[][] many = points(random, few.length + random.nextInt(3));
        double order = 1 + 2 * random.nextDouble();
        Scoring scoring = Scoring.of(2).withOrder(order);
        double paired = cheapest(few, many, 0, 0, order);
        double extra = Math.pow(2, order) * (many.length - few.length);
        assertThat(scoring.gospa(few, many)).isCloseTo(Math.pow(paired + extra / 2, 1 / order), within(1e-12));
        assertThat(scoring.ospa(many, few))
                .isCloseTo(Math.pow((paired + extra) / Math.max(1, many.length), 1 / order), within(1e-12));
    }

    @Test
    void motaCountsMissesFalsePointsAndSwitches() {
        List<TrackPoint> truth =
                IntStream.range(0, 5).mapToObj(t -> TrackPoint.of(t, 1, 0)).toList();
        List<TrackPoint> tracks = List.of(
                TrackPoint.of(0, 7, 0.5),
                TrackPoint.of(1, 7, 0.9), // Stays the partner, although 8 is nearer.
                TrackPoint.of(1, 8, 0),
                TrackPoint.of(3, 8, 0),
                TrackPoint.of(4, 8, 0));
        TrackScore score = Scoring.of(1).compute(truth, tracks);
        assertThat(List.of(score.misses(), score.falsePoints(), score.switches()))
                .containsOnly(1L);
        assertThat(score.mota()).isCloseTo(0.4, within(1e-15));
        assertThat(score.gospa()).isCloseTo((0.5 + 2 * Math.sqrt(0.5)) / 5, within(1e-15));
        assertThat(score.toString()).startsWith("TrackScore[mota=0.4,");
        assertThat(Scoring.of(1).compute(List.of(), tracks).mota()).isNaN();
    }

    @Test
    void refusesAnIdThatStandsTwiceAndPointsOfTwoDimensions() {
        var point = TrackPoint.of(0, 1, 0);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Scoring.of(1).compute(List.of(point, point), List.of()))
                .withMessageContaining("twice");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Scoring.of(1).compute(List.of(point), List.of(TrackPoint.of(0, 1, 0, 0))));
        assertThatIllegalArgumentException().isThrownBy(() -> Scoring.of(1).withOrder(0.5));
    }

    private static double cheapest(double[][] few, double[][] many, int i, int used, double order) {
        return i == few.length
                ? 0
                : IntStream.range(0, many.length)
                        .filter(j -> (used >> j & 1) == 0)
                        .mapToDouble(j ->
                                Math.pow(Math.min(2, Math.hypot(few[i][0] - many[j][0], few[i][1] - many[j][1])), order)
                                        + cheapest(few, many, i + 1, used | 1 << j, order))
                        .min()
                        .orElseThrow();
    }

    private static double[][] points(Random random, int count) {
        return Stream.generate(() -> random.doubles(2, 0, 4).toArray())
                .limit(count)
                .toArray(double[][]::new);
    }
}
