package dev.discern.novelty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.discern.linalg.Matrix;
import dev.discern.novelty.NoveltyKind.Type;
import dev.discern.testing.Copies;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class NoveltyKindTest {
    private static final NoveltyFilter FILTER = NoveltyFilter.withDefaults().withCapacity(1);

    private static Matrix bar(double angle, int dx, int dy) {
        return Matrix.generate(30, 41, (y, x) -> {
            double along = (x - 20 - dx) * Math.cos(angle) + (y - 15 - dy) * Math.sin(angle);
            double across = (y - 15 - dy) * Math.cos(angle) - (x - 20 - dx) * Math.sin(angle);
            return Math.abs(along) < 6.5 && Math.abs(across) < 1.5 ? 200 : 0;
        });
    }

    @Property(seed = "1", tries = 20)
    void findsTheShiftOfAKnownView(
            @ForAll @IntRange(min = -7, max = 7) int dx,
            @ForAll @IntRange(min = -7, max = 7) int dy,
            @ForAll boolean centred) {
        var model = FILTER.withRunningMean(centred).fit(List.of(bar(0, 0, 0), bar(0.8, 0, 0), bar(1.6, 0, 0)));
        NoveltyKind kind = model.kind(bar(0.8, dx, dy), 7);
        assertThat(kind.type()).isEqualTo(dx == 0 && dy == 0 ? Type.KNOWN : Type.SHIFT);
        assertThat(List.of(kind.dx(), kind.dy())).containsExactly(dx, dy);
        assertThat(kind.shiftedNovelty()).isCloseTo(0, within(1e-9));
        assertThat(model.kind(bar(2.4, dx, dy), 7).type()).isEqualTo(Type.NEW_VIEW);
    }

    @Test
    void findsAPanOverANoisyScene() {
        var random = new Random(1);
        Matrix world = Matrix.generate(60, 60, (y, x) -> 255 * random.nextDouble());
        Matrix known = world.block(10, 10, 30, 40);
        Matrix frame = world.block(14, 3, 30, 40).plus(Matrix.generate(30, 40, (y, x) -> 3 * random.nextGaussian()));
        NoveltyModel model = FILTER.fit(List.of(known));
        NoveltyKind kind = Copies.serialized(model.kind(frame, Integer.MAX_VALUE));
        assertThat(kind.toString()).contains("type=SHIFT, dx=7, dy=-4");
        assertThat(kind.novelty()).isEqualTo(model.score(frame).novelty());
        double cropped = FILTER.fit(List.of(known.block(4, 0, 26, 33)))
                .score(frame.block(0, 7, 26, 33))
                .novelty();
        assertThat(kind.shiftedNovelty()).isCloseTo(cropped, within(1e-10));
        assertThat(model.kind(frame, 6).type()).isEqualTo(Type.NEW_VIEW);
    }

    @Test
    void aShiftThatExplainsNearlyAllIsAShiftEvenAboveTheThreshold() {
        NoveltyModel model = FILTER.fit(List.of(bar(0, 0, 0)));
        NoveltyKind kind = model.kind(bar(0, 2, 5).plus(bar(1.6, 2, 5).times(0.25)), 6);
        assertThat(kind.shiftedNovelty()).isGreaterThan(0.01);
        assertThat(kind.toString()).contains("type=SHIFT, dx=2, dy=5");
    }

    @Test
    void somethingNewAtTheEdgeIsNoShift() {
        NoveltyModel model = FILTER.fit(List.of(Matrix.generate(20, 20, (y, x) -> 100)));
        NoveltyKind kind = model.kind(Matrix.generate(20, 20, (y, x) -> x < 3 && y < 9 ? 0 : 100), 8);
        assertThat(kind.toString()).contains("type=NEW_VIEW, dx=0, dy=0");
        assertThat(FILTER.start().kind(bar(0, 0, 0), 3).type()).isEqualTo(Type.NEW_VIEW);
    }

    @Test
    void refusesTooMuchWork() {
        var random = new Random(1);
        var model = FILTER.fitBatch(Stream.generate(() -> Matrix.generate(160, 160, (y, x) -> random.nextInt(9) - 4))
                .limit(62)
                .toList());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.kind(Matrix.identity(160), 80))
                .withMessageContaining("maxShift is 80");
        assertThatIllegalArgumentException().isThrownBy(() -> model.kind(Matrix.identity(160), -1));
    }
}
