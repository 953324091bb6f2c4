package io.deltajdbc.log.action;

/** One line of a commit, or one row of a checkpoint. */
public sealed interface Action
        permits FileAction, Metadata, Protocol, SetTransaction, DomainMetadata, CommitInfo, Sidecar {}
