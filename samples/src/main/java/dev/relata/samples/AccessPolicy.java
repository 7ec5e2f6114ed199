package dev.relata.samples;

import static dev.relata.core.Goals.not;
import static dev.relata.core.Rules.explain;
import static dev.relata.core.Rules.rule;

import dev.relata.core.Answers;
import dev.relata.core.Data;
import dev.relata.core.Explanation;
import dev.relata.core.Facts;
import dev.relata.core.Ints;
import dev.relata.core.Relation1;
import dev.relata.core.Relation2;
import dev.relata.core.search.Budget;
import dev.relata.core.term.Var;
import java.time.Duration;
import java.util.Map;

/** An access policy that says why someone may read a document, or why not. {@code samples/rules/access.rel} is the same. */
public final class AccessPolicy {
    private static final Budget BUDGET = Budget.unlimited().time(Duration.ofMinutes(1));

    // These have no rules, so their rows come from the data.
    private final Relation2<String, String> member = Relation2.declare("member");
    private final Relation2<String, String> owner = Relation2.declare("owner");
    private final Relation2<String, String> shared = Relation2.declare("shared");
    private final Relation2<String, Integer> clearance = Relation2.declare("clearance");
    private final Relation2<String, Integer> secrecy = Relation2.declare("secrecy");
    private final Relation1<String> suspended = Relation1.declare("suspended");

    private final Relation2<String, String> belongs = Relation2.declare("belongs");
    private final Relation2<String, String> reads = Relation2.declare("reads");

    private AccessPolicy() {
        Var<String> user = Var.named("user"), group = Var.named("group"), team = Var.named("team");
        Var<String> document = Var.named("document");
        Var<Integer> has = Var.named("has"), needs = Var.named("needs");

        belongs.define(
                rule("directly", belongs.of(user, group)).when(member.of(user, group)),
                rule("through", belongs.of(user, group)).when(member.of(user, team), belongs.of(team, group)));
        reads.define(
                rule("own", reads.of(user, document)).when(owner.of(document, user), not(suspended.of(user))),
                rule("by_group", reads.of(user, document))
                        .when(
                                shared.of(document, group),
                                belongs.of(user, group),
                                clearance.of(user, has),
                                secrecy.of(document, needs),
                                Ints.of(has).isAtLeast(needs),
                                not(suspended.of(user))));
    }

    private Data company() {
        return Data.none()
                .with(member, pairs(Map.of("bob", "design", "cy", "staff", "design", "staff")))
                .with(owner, pairs(Map.of("plan", "ann")))
                .with(shared, pairs(Map.of("plan", "staff")))
                .with(clearance, pairs(Map.of("bob", 3, "cy", 1)))
                .with(secrecy, pairs(Map.of("plan", 2)))
                .with(suspended, Facts.none(1));
    }

    private static Facts pairs(Map<String, ?> rows) {
        return Facts.of(rows.entrySet(), Map.Entry::getKey, Map.Entry::getValue);
    }

    /** The derivation that allows it, or the premise at which the most promising rule is stuck. */
    private String decide(String user, String document, Data data) {
        Answers<Explanation> request =
                explain(reads.of(user, document)).over(data).within(BUDGET);
        return request.first()
                .map(Explanation::toString)
                .orElseGet(() -> "denied: " + request.whyNot().orElseThrow().cause());
    }

    public static void main(String[] arguments) {
        AccessPolicy policy = new AccessPolicy();
        Data data = policy.company();
        System.out.println(policy.decide("bob", "plan", data));
        System.out.println(policy.decide("cy", "plan", data));
        System.out.println(policy.decide("dee", "plan", data));
        System.out.println(policy.decide("ann", "plan", data.plus(policy.suspended.of("ann"))));
    }
}
