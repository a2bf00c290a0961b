package dev.discern.tracking.initiate;

import dev.discern.tracking.TrackPoint;
import dev.discern.tracking.simulate.LineSceneSimulator;
import dev.discern.tracking.simulate.Scene;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Scores an initiator over scenes. A track finds a target if it is within 10 of it, and within 5 of its velocity. */
final class Tally {
    int scenes;
    int targets;
    int found;
    int falseTracks;
    private double positionSquares;
    private double velocitySquares;
    private double normalisedSquares;

    static Tally of(TrackInitiator initiator, LineSceneSimulator simulator, int firstSeed, int scenes) {
        var tally = new Tally();
        for (int seed = firstSeed; seed < firstSeed + scenes; seed++) {
            Scene scene = simulator.withTargets(5 + seed % 2).simulate(seed);
            tally.add(initiator.initiate(scene.scans()), scene);
        }
        return tally;
    }

    /** Each target's position and velocity at the last scan. */
    static List<double[]> finalStates(Scene scene) {
        int targets = scene.truth().size() / scene.scans().size();
        List<double[]> states = new ArrayList<>();
        for (int i = 0; i < targets; i++) {
            TrackPoint last = scene.truth().get(scene.truth().size() - targets + i);
            double[] start = scene.truth().get(i).position();
            double[] state = Arrays.copyOf(last.position(), 2 * start.length);
            for (int axis = 0; axis < start.length; axis++) {
                state[start.length + axis] = (state[axis] - start[axis]) / last.time();
            }
            states.add(state);
        }
        return states;
    }

    void add(List<StartedTrack> tracks, Scene scene) {
        List<double[]> open = finalStates(scene);
        scenes++;
        targets += open.size();
        for (StartedTrack track : tracks) {
            double[] mean = track.state().mean();
            Optional<double[]> match = open.stream()
                    .filter(state -> squares(mean, state, 0) <= 100 && squares(mean, state, 1) <= 25)
                    .min(Comparator.comparingDouble(state -> squares(mean, state, 0) + squares(mean, state, 1)));
            if (match.isEmpty()) {
                falseTracks++;
                continue;
            }
            double[] state = match.get();
            open.remove(state);
            found++;
            positionSquares += squares(mean, state, 0);
            velocitySquares += squares(mean, state, 1);
            double[] error = IntStream.range(0, mean.length)
                    .mapToDouble(i -> mean[i] - state[i])
                    .toArray();
            double[] solved = track.state().covariance().solve(error);
            normalisedSquares += IntStream.range(0, mean.length)
                    .mapToDouble(i -> error[i] * solved[i])
                    .sum();
        }
    }

    private static double squares(double[] a, double[] b, int half) {
        int axes = a.length / 2;
        return IntStream.range(half * axes, (half + 1) * axes)
                .mapToDouble(i -> (a[i] - b[i]) * (a[i] - b[i]))
                .sum();
    }

    double share() {
        return (double) found / targets;
    }

    double falsePerScene() {
        return (double) falseTracks / scenes;
    }

    /** The mean normalised squared error, which a calibrated covariance makes the state's dimension. */
    double nees() {
        return normalisedSquares / found;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%.1f%% | %.3f | %.2f | %.2f | %.2f",
                100 * share(),
                falsePerScene(),
                Math.sqrt(positionSquares / found),
                Math.sqrt(velocitySquares / found),
                nees());
    }
}
