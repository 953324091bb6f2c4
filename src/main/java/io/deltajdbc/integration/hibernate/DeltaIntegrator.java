package io.deltajdbc.integration.hibernate;

import org.hibernate.boot.Metadata;
import org.hibernate.boot.spi.BootstrapContext;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.event.service.spi.EventListenerRegistry;
import org.hibernate.event.spi.EventSource;
import org.hibernate.event.spi.EventType;
import org.hibernate.event.spi.FlushEntityEvent;
import org.hibernate.integrator.spi.Integrator;
import org.hibernate.mapping.GeneratorCreator;
import org.hibernate.mapping.PersistentClass;
import org.hibernate.mapping.SimpleValue;

/** Sets up what a dialect cannot. Session factories of other databases are left alone. */
public final class DeltaIntegrator implements Integrator {
    @Override
    public void integrate(Metadata metadata, BootstrapContext bootstrap, SessionFactoryImplementor sessionFactory) {
        if (metadata.getDatabase().getDialect() instanceof DeltaDialect) {
            metadata.getEntityBindings().forEach(DeltaIntegrator::isolateCounter);
            EventListenerRegistry listeners = sessionFactory.getEventListenerRegistry();
            listeners.appendListeners(EventType.FLUSH_ENTITY, DeltaIntegrator::batch);
            listeners.appendListeners(EventType.POST_UPDATE, VersionedCommit::afterChange);
            listeners.appendListeners(EventType.POST_DELETE, VersionedCommit::afterChange);
        }
    }

    private static void isolateCounter(PersistentClass entity) {
        if (entity.getIdentifier() instanceof SimpleValue id) {
            GeneratorCreator creator = id.getCustomIdGeneratorCreator();
            if (creator != null && !creator.isAssigned()) {
                id.setCustomIdGeneratorCreator(context -> CounterGenerator.wrap(creator.createGenerator(context)));
            }
        }
    }

    /** A flush heeds a batch size from the settings or the session, and overlooks the dialect's default. */
    private static void batch(FlushEntityEvent event) {
        EventSource session = event.getSession();
        session.setJdbcBatchSize(session.getConfiguredJdbcBatchSize());
    }
}
