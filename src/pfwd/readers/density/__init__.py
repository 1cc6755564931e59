"""Readers of compaction points, gradings, field densities and reference densities."""
