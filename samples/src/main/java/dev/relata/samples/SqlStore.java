package dev.relata.samples;

import static dev.relata.samples.Permissions.FOLDERS;
import static dev.relata.samples.Permissions.GRANT;
import static dev.relata.samples.Permissions.MEMBER;

import dev.relata.core.Data;
import dev.relata.core.Facts;
import dev.relata.core.Lookup;
import dev.relata.core.search.LookupException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** The rules of {@link Permissions}, with one relation in an SQL database: H2, in this process. */
public final class SqlStore {
    private SqlStore() {}

    /** A table's rows, selected by whichever of the columns a call has values for. */
    static Lookup table(Connection connection, String name, String... columns) {
        return request -> {
            StringBuilder sql =
                    new StringBuilder("select " + String.join(", ", columns) + " from " + name + " where true");
            List<Object> values = new ArrayList<>();
            for (int i = 0; i < columns.length; i++) {
                if (request.isBound(i)) {
                    sql.append(" and ").append(columns[i]).append(" = ?");
                    values.add(request.value(i));
                }
            }
            try (PreparedStatement statement = connection.prepareStatement(sql.toString())) {
                for (int i = 0; i < values.size(); i++) {
                    statement.setObject(i + 1, values.get(i));
                }
                try (ResultSet rows = statement.executeQuery()) {
                    boolean wantsMore = true;
                    while (wantsMore && rows.next()) {
                        wantsMore = request.add(cellsOf(rows, columns.length));
                    }
                }
            }
        };
    }

    private static Object[] cellsOf(ResultSet row, int count) throws SQLException {
        Object[] cells = new Object[count];
        for (int i = 0; i < count; i++) {
            cells[i] = row.getObject(i + 1);
        }
        return cells;
    }

    /** Asks while the table changes, and after it is gone. */
    public static void main(String[] arguments) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:h2:mem:");
                Statement statement = connection.createStatement()) {
            statement.execute("create table members (who varchar, team varchar, primary key (who, team))");
            statement.execute("insert into members values ('ann', 'sales'), ('sales', 'staff')");
            Data data = Data.none()
                    .with(MEMBER, table(connection, "members", "who", "team"))
                    .with(GRANT, Facts.none(2).plus("staff", "wiki"));
            System.out.println(FOLDERS.solve("ann").over(data).toList()); // [wiki]

            statement.execute("delete from members where who = 'sales'");
            System.out.println(FOLDERS.solve("ann").over(data).toList()); // []

            statement.execute("drop table members");
            try {
                System.out.println(FOLDERS.solve("ann").over(data).toList());
            } catch (LookupException failure) {
                System.out.println(failure.getCause() instanceof SQLException); // true
            }
        }
    }
}
