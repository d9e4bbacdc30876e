package dev.saddleback.internal.workers;

import dev.saddleback.internal.protocol.Order;
import dev.saddleback.internal.protocol.Reply;
import dev.saddleback.internal.protocol.Staffing;
import java.util.HashMap;
import java.util.Map;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.Terminated;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;

/** Gives each job a crew in this JVM, for as long as the job's router lives. */
public final class LocalPool extends AbstractBehavior<Staffing.Hire> {

    private final Workplace workplace;
    private final Map<Staffing.Hire, ActorRef<Order>> crews = new HashMap<>();

    private LocalPool(ActorContext<Staffing.Hire> context, Workplace workplace) {
        super(context);
        this.workplace = workplace;
    }

    public static Behavior<Staffing.Hire> create(Workplace workplace) {
        return Behaviors.setup(context -> new LocalPool(context, workplace));
    }

    @Override
    public Receive<Staffing.Hire> createReceive() {
        return newReceiveBuilder()
                .onMessage(Staffing.Hire.class, this::onHire)
                .onSignal(Terminated.class, this::onStopped)
                .build();
    }

    private Behavior<Staffing.Hire> onHire(Staffing.Hire hire) {
        ActorRef<Order> crew = getContext()
                .spawn(Crew.create(hire.job(), hire.reports(), workplace), "crew-" + hire.job(), workplace.relaying());
        crews.put(hire, crew);
        getContext().watch(crew);
        getContext().watch(hire.reports());
        hire.staffing()
                .tell(new Staffing.Joined(
                        Staffing.LOCAL,
                        workplace.resources().workers(),
                        Runtime.getRuntime().maxMemory(),
                        crew));
        return this;
    }

    private Behavior<Staffing.Hire> onStopped(Terminated stopped) {
        crews.entrySet().removeIf(job -> {
            Staffing.Hire hire = job.getKey();
            if (stopped.getRef().<Reply>unsafeUpcast().equals(hire.reports())) {
                getContext().stop(job.getValue());
            } else if (stopped.getRef().<Order>unsafeUpcast().equals(job.getValue())) {
                hire.staffing()
                        .tell(new Staffing.Hopeless("The job's workers ended with an error that the log shows."));
                hire.staffing().tell(new Staffing.Left(Staffing.LOCAL, "its workers ended"));
            } else {
                return false;
            }
            return true;
        });
        return this;
    }
}
