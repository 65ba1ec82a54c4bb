// Reads each line as a Depot, and prints "throws" or the classes that are built under it.
using System;
using System.Linq;
using System.Web.Script.Serialization;

static class Reader
{
    static void Main()
    {
        var serializer = new JavaScriptSerializer(new SimpleTypeResolver());
        for (string line; (line = Console.ReadLine()) != null;)
        {
            try
            {
                var depot = serializer.Deserialize<Yard.Depot>(line);
                var parts = new object[] { depot.Engine, depot.Wagon, depot.Anything };
                Console.WriteLine(string.Join(" ", parts.Where(each => each != null && each.GetType().Namespace == "Yard").Select(each => each.GetType().FullName)));
            }
            catch (Exception) { Console.WriteLine("throws"); }
        }
    }
}
