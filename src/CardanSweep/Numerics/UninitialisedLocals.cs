// A kernel's locals are kilobytes of vectors, and C# assigns each before it is read.
[module: SkipLocalsInit]
