package org.isoline.ecg.diagnosis;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.isoline.ecg.Internal;
import org.isoline.ecg.advice.SecondOpinion;
import org.isoline.ecg.advice.aihad.Aihad;
import org.isoline.ecg.advice.aihad.AihadNetwork;
import org.isoline.ecg.advice.infarction.FewLeadsModel;
import org.isoline.ecg.advice.infarction.TwelveLeadModel;
import org.isoline.ecg.advice.ischemia.BeatClassifier;
import org.isoline.ecg.advice.risk.RiskModel;
import org.isoline.ecg.ischemia.BeatMethod;
import org.isoline.ecg.learned.ModelLoader;
import org.isoline.ecg.safety.st.stemi.AcuteInfarctionModel;

/** Every trained model, read once and shared by all beds. */
public final class Models {
    private final TwelveLeadModel twelveLead;
    private final FewLeadsModel fewLeads;
    private final AcuteInfarctionModel acuteInfarction;
    private final RiskModel risk;
    private final AihadNetwork aihad;
    private final Map<BeatMethod, BeatClassifier> beatClassifiers = new EnumMap<>(BeatMethod.class);
    private final Map<Opinion, SecondOpinion> opinions = new EnumMap<>(Opinion.class);

    private static final class Shipped {
        static final Models MODELS = new Models(ModelLoader.shipped());
    }

    private Models(ModelLoader shelf) {
        twelveLead = new TwelveLeadModel(shelf.open(TwelveLeadModel.NAME));
        fewLeads = new FewLeadsModel(shelf.open(FewLeadsModel.NAME));
        acuteInfarction = new AcuteInfarctionModel(shelf.open(AcuteInfarctionModel.NAME));
        risk = RiskModel.read(shelf.open(RiskModel.NAME));
        aihad = AihadNetwork.read(shelf.open(Aihad.NETWORK));
        beatClassifiers.put(BeatMethod.RULES, BeatClassifier.RULES);
        for (BeatMethod method : BeatMethod.values()) {
            if (method.trained()) {
                beatClassifiers.put(method, BeatClassifier.read(method, shelf.open(method.label())));
            }
        }
        for (Opinion opinion : Opinion.values()) {
            if (!opinion.aihad()) {
                opinions.put(opinion, SecondOpinion.read(opinion, shelf.open(opinion.label())));
            }
        }
        shelf.refuseStrays();
    }

    public static Models shipped() {
        return Shipped.MODELS;
    }

    /**
     * The shipped models, each replaced by the file of its name in this folder if there is one.
     *
     * @throws org.isoline.ecg.learned.BadModelException if the folder or a file in it cannot be used
     */
    public static Models from(Path folder) {
        return new Models(ModelLoader.over(folder));
    }

    @Internal
    public TwelveLeadModel twelveLead() {
        return twelveLead;
    }

    @Internal
    public FewLeadsModel fewLeads() {
        return fewLeads;
    }

    @Internal
    public AcuteInfarctionModel acuteInfarction() {
        return acuteInfarction;
    }

    @Internal
    public RiskModel risk() {
        return risk;
    }

    @Internal
    public AihadNetwork aihad() {
        return aihad;
    }

    /** Empty for {@link BeatMethod#NONE}. */
    @Internal
    public Optional<BeatClassifier> beatClassifier(BeatMethod method) {
        return Optional.ofNullable(beatClassifiers.get(method));
    }

    /** The twelve-lead methods among these, always in the same order. */
    @Internal
    public List<SecondOpinion> secondOpinions(Set<Opinion> wanted) {
        return wanted.stream()
                .sorted()
                .map(opinions::get)
                .filter(Objects::nonNull)
                .toList();
    }
}
