package io.deltajdbc.integration.hibernate;

import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.metamodel.mapping.JdbcMappingContainer;
import org.hibernate.sql.ast.Clause;
import org.hibernate.sql.ast.spi.SqlAstTranslatorWithMerge;
import org.hibernate.sql.ast.tree.Statement;
import org.hibernate.sql.ast.tree.expression.BinaryArithmeticExpression;
import org.hibernate.sql.ast.tree.expression.Expression;
import org.hibernate.sql.ast.tree.from.NamedTableReference;
import org.hibernate.sql.ast.tree.insert.ConflictClause;
import org.hibernate.sql.ast.tree.insert.InsertSelectStatement;
import org.hibernate.sql.ast.tree.predicate.LikePredicate;
import org.hibernate.sql.ast.tree.update.UpdateStatement;
import org.hibernate.sql.exec.spi.JdbcOperation;

/** Renders the parts of a statement where Spark's SQL departs from the standard. */
final class DeltaSqlAstTranslator<T extends JdbcOperation> extends SqlAstTranslatorWithMerge<T> {
    DeltaSqlAstTranslator(SessionFactoryImplementor sessionFactory, Statement statement) {
        super(sessionFactory, statement);
    }

    /** JPQL divides integers as Java does, where Spark's {@code /} gives a DOUBLE. */
    @Override
    public void visitBinaryArithmeticExpression(BinaryArithmeticExpression expression) {
        if (!dividesIntegers(expression)) {
            super.visitBinaryArithmeticExpression(expression);
            return;
        }
        appendSql('(');
        visitArithmeticOperand(expression.getLeftHandOperand());
        appendSql(" div ");
        visitArithmeticOperand(expression.getRightHandOperand());
        appendSql(')');
    }

    private static boolean dividesIntegers(BinaryArithmeticExpression expression) {
        return expression.getOperator().getOperatorSqlText() == '/'
                && isInteger(expression)
                && isInteger(expression.getLeftHandOperand())
                && isInteger(expression.getRightHandOperand());
    }

    private static boolean isInteger(Expression expression) {
        JdbcMappingContainer type = expression.getExpressionType();
        return type != null && type.getSingleJdbcMapping().getJdbcType().isInteger();
    }

    /** A JPQL pattern has no escape character unless it names one, where Spark's has the backslash. */
    @Override
    protected void renderLikePredicate(LikePredicate predicate) {
        if (predicate.getEscapeCharacter() == null) {
            renderBackslashEscapedLikePattern(predicate.getPattern(), null, false);
        } else {
            super.renderLikePredicate(predicate);
        }
    }

    @Override
    protected void renderDmlTargetTableExpression(NamedTableReference table) {
        super.renderDmlTargetTableExpression(table);
        if (getClauseStack().getCurrent() != Clause.INSERT) {
            renderTableReferenceIdentificationVariable(table);
        } else if (getCurrentDmlStatement() instanceof InsertSelectStatement insert
                && insert.getConflictClause() != null) {
            appendSql(" as");
            renderTableReferenceIdentificationVariable(table);
        }
    }

    @Override
    protected void visitUpdateStatementOnly(UpdateStatement statement) {
        if (hasNonTrivialFromClause(statement.getFromClause())) {
            visitUpdateStatementEmulateMerge(statement);
        } else {
            super.visitUpdateStatementOnly(statement);
        }
    }

    @Override
    protected void visitConflictClause(ConflictClause clause) {
        visitStandardConflictClause(clause);
    }
}
