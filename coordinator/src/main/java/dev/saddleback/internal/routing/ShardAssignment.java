package dev.saddleback.internal.routing;

import java.util.BitSet;
import java.util.List;

/** Shares shards out by cores, and moves as few as it can, because a moved shard has to be built again. */
final class ShardAssignment {
    private ShardAssignment() {}

    /** Changes what each site owns, so that every shard has one owner. There must be a site. */
    static void balance(List<Site> sites, int shards) {
        // A shard whose new owner has not caught up still belongs where it is up to date.
        for (Site holder : sites) {
            sites.forEach(site -> site.owned.andNot(holder.covering));
            holder.owned.or(holder.covering);
            holder.covering.clear();
        }
        int[] quotas = quotas(sites, shards);
        int[] counts = new int[sites.size()];
        BitSet free = new BitSet();
        free.set(0, shards);
        for (int k = 0; k < quotas.length; k++) {
            Site site = sites.get(k);
            BitSet owned = site.owned;
            while (owned.cardinality() > quotas[k]) {
                int shard = owned.length() - 1;
                owned.clear(shard);
                site.covering.set(shard, site.loaded.get(shard));
            }
            counts[k] = owned.cardinality();
            free.andNot(owned);
        }
        // Neighbouring shards go to different sites, so that a pass over a few shards at a time uses them all.
        for (int shard = free.nextSetBit(0); shard >= 0; shard = free.nextSetBit(shard + 1)) {
            int taker = leastBurdened(sites, counts);
            counts[taker]++;
            sites.get(taker).owned.set(shard);
        }
    }

    /** How many shards each site is to own. */
    static int[] quotas(List<Site> sites, int shards) {
        int[] quotas = new int[sites.size()];
        for (int shard = 0; shard < shards; shard++) {
            quotas[leastBurdened(sites, quotas)]++;
        }
        return quotas;
    }

    /** A site has answered for these shards, so nobody need cover for it on those that it owns. */
    static void handOver(List<Site> sites, int answerer, int[] shards) {
        for (Site owner : sites) {
            if (owner.number == answerer) {
                for (int shard : shards) {
                    if (owner.owned.get(shard)) {
                        sites.forEach(site -> site.covering.clear(shard));
                    }
                }
            }
        }
    }

    /** The first site that would have the fewest shards for each core if it took one more. */
    private static int leastBurdened(List<Site> sites, int[] counts) {
        int best = 0;
        for (int k = 1; k < counts.length; k++) {
            if ((counts[k] + 1L) * sites.get(best).workers()
                    < (counts[best] + 1L) * sites.get(k).workers()) {
                best = k;
            }
        }
        return best;
    }
}
