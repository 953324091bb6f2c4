package io.deltajdbc.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.DeltaDataSource;
import io.deltajdbc.DeltaDriver;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.Driver;
import java.sql.JDBCType;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLType;
import java.sql.Statement;
import java.sql.Struct;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;

/** Calls every method of the JDBC interfaces with plausible, zero and negative arguments, open and closed. */
class InterfaceSweepTest extends LakeFixture {
    /** The methods whose specification allows SQLFeatureNotSupportedException, among those that we refuse. */
    private static final Pattern OPTIONAL = Pattern.compile("""
            ResultSet\\.(update\\w+|insertRow|deleteRow|refreshRow|cancelRowUpdates|moveTo\\w+|getCursorName\
            |get(Ref|RowId|SQLXML))\
            |PreparedStatement\\.set(Ref|RowId|UnicodeStream)\
            |Connection\\.(prepareCall|createSQLXML|setShardingKey\\w*)\
            |(Driver|DataSource)\\.getParentLogger|DataSource\\.create\\w+Builder""");

    private static final Set<String> ENDING = Set.of("close", "abort", "free", "closeOnCompletion");
    private static final String QUERY = "SELECT 1 AS a, array(1), named_struct('a', 1), 'x', NULL";

    private final Set<String> faults = new TreeSet<>();

    @Test
    void onlySqlExceptionsComeOutAndOnlyOptionalMethodsAreRefused() throws SQLException, IllegalAccessException {
        DeltaDataSource source = new DeltaDataSource();
        PreparedStatement prepared = connection.prepareStatement("SELECT ?");
        Statement statement = connection.createStatement();
        ResultSet rows = firstRow(QUERY);
        Map<Class<?>, Object> subjects = new LinkedHashMap<>();
        subjects.put(Driver.class, new DeltaDriver());
        subjects.put(DataSource.class, source);
        subjects.put(Array.class, rows.getArray(2));
        subjects.put(Struct.class, rows.getObject(3));
        subjects.put(ResultSetMetaData.class, rows.getMetaData());
        subjects.put(ParameterMetaData.class, prepared.getParameterMetaData());
        subjects.put(DatabaseMetaData.class, connection.getMetaData());
        subjects.put(ResultSet.class, rows);
        subjects.put(PreparedStatement.class, prepared);
        subjects.put(Statement.class, statement);
        subjects.put(Connection.class, connection);

        sweep(subjects);
        connection.close();
        sweep(subjects);

        assertThat(faults).isEmpty();
    }

    @Test
    void everyMetaDataMethodAnswersAndListingsHaveTheStandardWidths()
            throws ReflectiveOperationException, SQLException {
        Map<String, Integer> widths = new TreeMap<>();
        for (Method method : DatabaseMetaData.class.getDeclaredMethods()) {
            Object answer = method.invoke(connection.getMetaData(), arguments(method, InterfaceSweepTest::zero));
            assertThat(answer).as(method.getName()).isNotNull();
            if (answer instanceof ResultSet listing) {
                widths.put(
                        method.getName().substring("get".length()),
                        listing.getMetaData().getColumnCount());
            }
        }
        assertThat(widths).hasToString("""
                {Attributes=21, BestRowIdentifier=8, Catalogs=1, ClientInfoProperties=4, ColumnPrivileges=8, Columns=24, \
                CrossReference=14, ExportedKeys=14, FunctionColumns=17, Functions=6, ImportedKeys=14, IndexInfo=13, \
                PrimaryKeys=6, ProcedureColumns=20, Procedures=9, PseudoColumns=12, Schemas=2, SuperTables=4, SuperTypes=6, \
                TablePrivileges=7, TableTypes=1, Tables=10, TypeInfo=18, UDTs=7, VersionColumns=8}""");
    }

    private void sweep(Map<Class<?>, Object> subjects) throws IllegalAccessException {
        List<Function<Class<?>, Object>> styles =
                List.of(InterfaceSweepTest::plausible, InterfaceSweepTest::zero, InterfaceSweepTest::negative);
        for (Map.Entry<Class<?>, Object> subject : subjects.entrySet()) {
            for (Method method : callable(subject.getKey())) {
                for (Function<Class<?>, Object> style : styles) {
                    call(
                            subject.getKey().getSimpleName() + "." + method.getName(),
                            subject.getValue(),
                            method,
                            arguments(method, style));
                }
            }
        }
    }

    /** In order of name, which reads a result set's row before moving off it. */
    private static List<Method> callable(Class<?> type) {
        return Arrays.stream(type.getMethods())
                .filter(method -> !Modifier.isStatic(method.getModifiers()) && !ENDING.contains(method.getName()))
                .sorted(Comparator.comparing(Method::getName).thenComparing(Method::toString))
                .toList();
    }

    private void call(String name, Object subject, Method method, Object[] arguments) throws IllegalAccessException {
        try {
            method.invoke(subject, arguments);
        } catch (InvocationTargetException thrown) {
            boolean allowed = thrown.getCause() instanceof SQLFeatureNotSupportedException
                    ? OPTIONAL.matcher(name).matches()
                    : thrown.getCause() instanceof SQLException failure
                            && failure.getSQLState() != null
                            && !failure.getSQLState().equals("XX000");
            if (!allowed) {
                faults.add(name + Arrays.toString(arguments) + ": " + thrown.getCause());
            }
        }
    }

    private static Object[] arguments(Method method, Function<Class<?>, Object> style) {
        return Arrays.stream(method.getParameterTypes()).map(style).toArray();
    }

    private static Object plausible(Class<?> type) {
        Map<Class<?>, Object> examples = Map.ofEntries(
                Map.entry(int.class, 1),
                Map.entry(long.class, 1L),
                Map.entry(boolean.class, true),
                Map.entry(String.class, "a"),
                Map.entry(Object.class, "1"),
                Map.entry(Object[].class, new Object[] {1}),
                Map.entry(String[].class, new String[] {"a"}),
                Map.entry(int[].class, new int[] {1}),
                Map.entry(BigDecimal.class, BigDecimal.ONE),
                Map.entry(Class.class, String.class),
                Map.entry(Map.class, Map.of()),
                Map.entry(Properties.class, new Properties()),
                Map.entry(Calendar.class, Calendar.getInstance(TimeZone.getTimeZone("Asia/Tokyo"))),
                Map.entry(SQLType.class, JDBCType.INTEGER),
                Map.entry(Executor.class, (Executor) Runnable::run),
                Map.entry(Reader.class, new StringReader("a")),
                Map.entry(InputStream.class, new ByteArrayInputStream(new byte[1])));
        return examples.getOrDefault(type, zero(type));
    }

    private static Object zero(Class<?> type) {
        return java.lang.reflect.Array.get(java.lang.reflect.Array.newInstance(type, 1), 0);
    }

    private static Object negative(Class<?> type) {
        return Map.<Class<?>, Object>of(int.class, -1, long.class, -1L, String.class, "")
                .getOrDefault(type, plausible(type));
    }
}
