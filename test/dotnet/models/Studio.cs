// Plain classes with no attributes, as most programs have them.
namespace Studio;

public interface IPlayable { }

public interface IEffect
{
    double Mix { get; set; }
}

public enum Channel { Left = 1, Right = 2, MidSide = 3 }

public struct Level
{
    public float Gain { get; set; }
    public bool Muted { get; set; }
}

public abstract class Node
{
    public string Title { get; set; }
    public Node Parent { get; set; }
}

public class Clip : Node, IPlayable
{
    public TimeSpan Length { get; set; }
    public Level Level { get; set; }
}

public class AudioClip : Clip
{
    public int SampleRate { get; set; }
    public Channel Channel { get; set; }
    public byte[] Peaks { get; set; }
}

public class LoopedClip : AudioClip
{
    public int? Repeats { get; set; }
}

public class Track : Node, IPlayable
{
    public List<Clip> Clips { get; set; }
    public IEffect[] Effects { get; set; }

    public class Marker : Node
    {
        public long Frame { get; set; }
    }
}

public class Holder<T> : Node
{
    public T Held { get; set; }
}

public class Reverb : IEffect
{
    public double Mix { get; set; }
    public string RoomName { get; set; }
}

public class Delay : IEffect
{
    public double Mix { get; set; }
    public List<int> Taps { get; set; }
}

public class Playlist : List<IPlayable> { }

public class Session
{
    public Guid Id { get; set; }
    public DateTime SavedAt { get; set; }
    public Node Selected { get; set; }
    public Clip Preview { get; set; }
    public IPlayable Playing { get; set; }
    public object Tag { get; set; }
    public Playlist Queue { get; set; }
    public List<List<Clip>> Takes { get; set; }
    public Dictionary<string, IEffect> Presets { get; set; }
    public Dictionary<string, object> Settings { get; set; }
    public Dictionary<Channel, Clip> Stems { get; set; }
}
