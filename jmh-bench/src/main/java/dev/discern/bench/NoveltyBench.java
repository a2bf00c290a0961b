package dev.discern.bench;

import dev.discern.linalg.Matrix;
import dev.discern.novelty.NoveltyFilter;
import dev.discern.novelty.NoveltyModel;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Learning and scoring at rank 10. The frames are a scene, ten patterns of changing strength, and noise. */
@State(Scope.Benchmark)
public class NoveltyBench {
    private static final int RANK = 10;
    private static final int FRAMES = 240;
    private static final int PIXELS = 128 * 128;
    private static final NoveltyFilter FILTER = NoveltyFilter.fixedRank(RANK);

    private double[][] frames;
    private NoveltyModel model;

    static void run(Scoreboard board) {
        var bench = new NoveltyBench();
        bench.setUp();
        double[] all =
                Arrays.stream(bench.frames).flatMapToDouble(Arrays::stream).toArray();
        double eigenvalue = bench.learnAboutTheMean();
        double peer = Double.POSITIVE_INFINITY;
        int best = 0;
        for (int batch : new int[] {10, 20, 30, 60, 120}) {
            double seconds = PythonPeer.run("novelty.py", all, batch).secondsFor(eigenvalue, 1e-6 * eigenvalue);
            if (seconds < peer) {
                peer = seconds;
                best = batch;
            }
        }
        String name = "scikit-learn `IncrementalPCA`, at its best batch size of " + best;
        String work = "Learning a 128×128 frame at rank 10";
        board.faster(work, jmh("learn").seconds() / FRAMES, name, peer / FRAMES, 8);
        board.faster(
                work + ", with a running mean", jmh("learnAboutTheMean").seconds() / FRAMES, name, peer / FRAMES, 8);
        board.faster(
                "Scoring a 128×128 frame at rank 10",
                jmh("score").seconds(),
                "the portable kernels",
                jmh("score").portable().seconds(),
                1.8);
        board.fits(
                "Making, filtering and learning 40 frames of 1920×1080 at rank 10",
                Jmh.of(Video.class, "stream").slow(),
                512);
    }

    private static Jmh jmh(String method) {
        return Jmh.of(NoveltyBench.class, method);
    }

    @Setup
    public void setUp() {
        var random = new Random(1);
        Matrix patterns = Matrix.generate(PIXELS, RANK, (i, k) -> random.nextGaussian() * 12 / (k + 1));
        double[] scene = random.doubles(PIXELS, 60, 200).toArray();
        frames = new double[FRAMES][PIXELS];
        for (double[] frame : frames) {
            double[] change = patterns.times(
                    DoubleStream.generate(random::nextGaussian).limit(RANK).toArray());
            Arrays.setAll(frame, i -> scene[i] + change[i] + 2 * random.nextGaussian());
        }
        model = FILTER.fit(frames);
    }

    @Benchmark
    public double learn() {
        return firstEigenvalue(FILTER);
    }

    @Benchmark
    public double learnAboutTheMean() {
        return firstEigenvalue(FILTER.withRunningMean(true));
    }

    @Benchmark
    public double score() {
        return model.score(frames[0]).novelty();
    }

    private double firstEigenvalue(NoveltyFilter filter) {
        NoveltyModel learner = filter.start();
        for (double[] frame : frames) {
            learner.update(frame);
        }
        return learner.eigenvalues()[0];
    }

    /** Holds no frames but the present one. */
    public static class Video {
        @Benchmark
        public long stream() {
            var random = new SplittableRandom(1);
            NoveltyModel learner = FILTER.start();
            long novel = 0;
            for (int i = 0; i < 40; i++) {
                Matrix frame = Matrix.generate(1080, 1920, (y, x) -> random.nextInt(256));
                novel += learner.filter(frame).novelPixels();
                learner.update(frame);
            }
            Scoreboard.agree(learner.rank(), RANK, 0);
            return novel;
        }
    }
}
