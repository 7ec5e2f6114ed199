package dev.relata.cli.console;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.relata.adt.text.Position;
import dev.relata.cli.page.Page;
import dev.relata.core.Explanation;
import dev.relata.core.explain.Derivation;
import dev.relata.core.explain.Judgement;
import dev.relata.core.explain.RuleAttempt;
import dev.relata.core.explain.WhyNot;
import dev.relata.core.term.Term;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Derivations and failures as JSON. Each is a flat array whose items refer to each other by their places, so that shared parts
 * stay shared and a reader needs no stack. A line is handed on piece by piece.
 */
public final class ExplanationJson {
    /** What makes two steps of different derivations the same. */
    private record StepKey(Judgement conclusion, String rule, List<Integer> premises) {}

    private final Consumer<String> out;
    private final Map<StepKey, Integer> written = new HashMap<>();
    private int steps;

    private ExplanationJson(@Nullable Position at, Consumer<String> out) {
        this.out = out;
        out.accept(at == null ? "{" : "{\"line\":" + at.line() + ",");
    }

    /** Writes the line for an answer, which has a position if it was asked for in a file. */
    public static void write(Explanation explanation, @Nullable Position at, Consumer<String> out) {
        ExplanationJson line = new ExplanationJson(at, out);
        out.accept("\"answer\":" + Json.of(explanation.answer()) + ",");
        List<Integer> roots = line.writeSteps(explanation.derivations());
        out.accept(",\"derivations\":" + Json.write(json -> writePlaces(roots, json)) + "}\n");
    }

    /** Writes the line for a goal that has no answer. */
    public static void write(WhyNot failure, @Nullable Position at, Consumer<String> out) {
        ExplanationJson line = new ExplanationJson(at, out);
        List<WhyNot> failures = failure.failures();
        Map<WhyNot, Integer> places = new IdentityHashMap<>();
        List<Derivation> blockers = new ArrayList<>();
        for (WhyNot each : failures) {
            places.put(each, places.size());
            blockers.addAll(each instanceof WhyNot.OfNegation negation ? negation.blockers() : List.of());
        }
        Iterator<Integer> roots = line.writeSteps(blockers).iterator();
        out.accept(",\"failures\":[");
        for (WhyNot each : failures) {
            out.accept((each == failure ? "" : ",") + Json.write(json -> writeFailure(each, places, roots, json)));
        }
        out.accept("],\"cause\":" + places.get(failure.cause()) + "}\n");
    }

    /** Gives the place of each derivation's last step. */
    private List<Integer> writeSteps(List<Derivation> derivations) {
        out.accept("\"steps\":[");
        List<Integer> roots = new ArrayList<>();
        for (Derivation whole : derivations) {
            Map<Derivation, Integer> places = new HashMap<>();
            for (Derivation step : whole.steps()) {
                List<Integer> premises =
                        step.premises().stream().map(places::get).toList();
                StepKey key = new StepKey(step.conclusion(), step.rule(), premises);
                places.put(
                        step, derivations.size() == 1 ? writeStep(key) : written.computeIfAbsent(key, this::writeStep));
            }
            roots.add(places.get(whole));
        }
        out.accept("]");
        return roots;
    }

    private int writeStep(StepKey step) {
        out.accept((steps == 0 ? "" : ",")
                + Json.write(json -> {
                    json.writeStartObject();
                    writeMembers(step.conclusion, json);
                    json.writeStringField("rule", step.rule);
                    json.writeFieldName("premises");
                    writePlaces(step.premises, json);
                    json.writeEndObject();
                }));
        return steps++;
    }

    private static void writePlaces(List<Integer> places, JsonGenerator json) throws IOException {
        json.writeArray(places.stream().mapToInt(Integer::intValue).toArray(), 0, places.size());
    }

    private static void writeMembers(Judgement judgement, JsonGenerator json) throws IOException {
        json.writeStringField("relation", judgement.relation());
        json.writeArrayFieldStart("arguments");
        for (Term<?> argument : judgement.arguments()) {
            Json.write(argument, json);
        }
        json.writeEndArray();
    }

    private static void writeJudgement(Judgement judgement, JsonGenerator json) throws IOException {
        json.writeStartObject();
        writeMembers(judgement, json);
        json.writeEndObject();
    }

    private static void writeFailure(
            WhyNot failure, Map<WhyNot, Integer> places, Iterator<Integer> blockers, JsonGenerator json)
            throws IOException {
        json.writeStartObject();
        json.writeStringField("text", Page.brief(failure.subject()));
        if (failure instanceof WhyNot.OfCall call) {
            writeCall(call, json);
        } else if (failure instanceof WhyNot.OfValue value) {
            json.writeStringField("reason", value.actual().isPresent() ? "other_value" : "undefined");
            json.writeStringField("expression", Page.brief(value.expression()));
            if (value.actual().isPresent()) {
                json.writeFieldName("value");
                Json.write(value.actual().get(), json);
            }
        } else if (failure instanceof WhyNot.OfNegation negation) {
            json.writeStringField("reason", "blocked");
            json.writeFieldName("derivations");
            writePlaces(
                    negation.blockers().stream().map(each -> blockers.next()).toList(), json);
        } else {
            json.writeStringField("reason", failure instanceof WhyNot.OfGoal ? "premises" : "false");
        }
        if (!failure.attempts().isEmpty()) {
            json.writeArrayFieldStart("attempts");
            for (RuleAttempt attempt : failure.attempts()) {
                writeAttempt(attempt, requireNonNull(places.get(attempt.failure())), json);
            }
            json.writeEndArray();
        }
        json.writeEndObject();
    }

    private static void writeCall(WhyNot.OfCall call, JsonGenerator json) throws IOException {
        json.writeStringField("reason", call.reason().name().toLowerCase(Locale.ROOT));
        writeMembers(call.judgement(), json);
        if (call.instead().isPresent()) {
            json.writeFieldName("instead");
            writeJudgement(call.instead().get(), json);
        }
        if (!call.nearest().isEmpty()) {
            json.writeArrayFieldStart("nearest");
            for (WhyNot.NearRule near : call.nearest()) {
                json.writeStartObject();
                writeMembers(near.gives(), json);
                json.writeStringField("rule", near.rule());
                json.writeEndObject();
            }
            json.writeEndArray();
        }
    }

    private static void writeAttempt(RuleAttempt attempt, int failure, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("rule", attempt.rule());
        json.writeArrayFieldStart("met");
        for (Judgement met : attempt.met()) {
            writeJudgement(met, json);
        }
        json.writeEndArray();
        json.writeNumberField("failure", failure);
        json.writeEndObject();
    }
}
