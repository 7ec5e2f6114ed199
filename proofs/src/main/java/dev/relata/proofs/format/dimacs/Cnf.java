package dev.relata.proofs.format.dimacs;

import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import dev.relata.proofs.smt.sat.Cdcl;
import java.util.ArrayList;
import java.util.List;

/** The clauses of a DIMACS file, and the number of variables that its header declares. */
public record Cnf(int variables, List<int[]> clauses) {
    public static Cnf read(Source source) {
        Numbers numbers = new Numbers(source);
        Position header = numbers.position();
        if (!numbers.accept("p") || !numbers.accept("cnf")) {
            throw header.failure("expected the header 'p cnf VARIABLES CLAUSES'");
        }
        int variables = numbers.next("the number of variables, at most " + Cdcl.MOST_VARIABLES, 0, Cdcl.MOST_VARIABLES);
        int count = numbers.next("the number of clauses", 0, Integer.MAX_VALUE);
        String expected = "0 or a literal of the header's " + Spelling.count(variables, "variable");
        List<int[]> clauses = new ArrayList<>();
        while (numbers.hasNext()) {
            clauses.add(numbers.untilZero(expected, -variables, variables));
        }
        if (clauses.size() != count) {
            throw header.failure("the header's count of clauses is " + count + ", but the file has " + clauses.size());
        }
        return new Cnf(variables, clauses);
    }
}
